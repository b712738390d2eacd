import { inverted, pixelwise, type Picture } from '../pixels/Picture'
import { fit } from './fit'
import { colour, image, int, optional, string } from './inputs'
import { defineNode, IMAGE, MASK } from './NodeType'

const side = int({ hidden: true, default: 512, socketless: true, min: 64, max: 4096, step: 64 })

export const Painter = defineNode({
  title: 'Painter',
  category: 'image',
  description:
    'Lays what you paint over a picture or a plain colour. The mask is set where you painted.',
  inputs: {
    mask: string({
      widgetType: 'PAINTER',
      image_upload: true,
      default: '',
      socketless: true,
      multiline: false,
    }),
    width: side,
    height: side,
    bg_color: colour({ default: '#000000', socketless: true }),
    image: optional(image),
  },
  outputs: [IMAGE, MASK],
  showsResult: true,
  async run({ mask: file, width, height, bg_color, image }, context) {
    const { load, render, saveTemporary, show } = context
    const size = { width: image?.[0].width ?? width, height: image?.[0].height ?? height }
    const plain = (channels: number, valueOf: (channel: number) => number) =>
      pixelwise({ ...size, channels }, (_x, _y, channel) => valueOf(channel))
    const [base] = image ?? (await render([plain(3, (channel) => bg_color[channel])]))

    const { colors, transparency = [plain(1, () => 0)] } = file.trim()
      ? await load(file)
      : { colors: [plain(3, () => 0)], transparency: [plain(1, () => 1)] }
    const fitted = async (paintings: typeof colors): Promise<Picture> =>
      (await fit(await render(paintings.slice(0, 1)), size, 'lanczos', context))[0]
    const [paint, clear] = [await fitted(colors), await fitted(transparency)]

    const result = await render([
      pixelwise(base, (x, y, channel) => {
        const shows = clear.at(x, y)
        return base.at(x, y, channel) * shows + paint.at(x, y, channel) * (1 - shows)
      }),
    ])
    show({ images: await saveTemporary(result) })
    return [result, await render([inverted(clear)])]
  },
})
