import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { isPromptLink } from '../prompt'
import { WorkflowError } from '../WorkflowError'
import { promptFromParameters } from '.'

const loader = (name, input, spec) => ({ [name]: { name, input: { required: { [input]: spec } } } })
const defs = {
  ...loader('CheckpointLoaderSimple', 'ckpt_name', [['a.ckpt', 'sd15\\Dream.v8.safetensors']]),
  ...loader('LoraLoader', 'lora_name', [['styles/ink.safetensors']]),
  ...loader('UpscaleModelLoader', 'model_name', ['COMBO', { options: ['RealESRGAN_x4plus.pth'] }]),
}

function rebuild(settings, text = 'a cat', embeddings = []) {
  const result = promptFromParameters(`${text}\nSteps: 20, ${settings}`, defs, embeddings)
  const all = (type) =>
    Object.values(result.prompt)
      .filter((node) => node.class_type === type)
      .map((node) => node.inputs)
  const typeAt = ([id]) => result.prompt[id].class_type
  return { ...result, all, typeAt, texts: all('CLIPTextEncode').map((inputs) => inputs.text) }
}

describe('text to image', () => {
  it('builds a whole prompt', () => {
    const { prompt, skipped } = promptFromParameters(
      'a cat,\r\non a mat\r\nNegative prompt: blurry,\r\ndark\r\nSteps: 28, Sampler: DPM++ 2M, ' +
        'Schedule type: Karras, CFG scale: 6.5, Seed: 42, Size: 512x768, Model hash: 879db523c3, ' +
        'Model: dream.v8, Version: v1.10.1',
      defs,
    )
    expect(skipped).toEqual([])
    expect(Object.values(prompt).map((node) => [node.class_type, node.inputs])).toEqual([
      ['CheckpointLoaderSimple', { ckpt_name: 'sd15\\Dream.v8.safetensors' }],
      ['CLIPTextEncode', { clip: ['1', 1], text: 'a cat,\non a mat' }],
      ['CLIPTextEncode', { clip: ['1', 1], text: 'blurry,\ndark' }],
      ['EmptyLatentImage', { width: 512, height: 768, batch_size: 1 }],
      [
        'KSampler',
        {
          ...{ model: ['1', 0], positive: ['2', 0], negative: ['3', 0], latent_image: ['4', 0] },
          ...{ seed: 42, steps: 28, cfg: 6.5, denoise: 1 },
          ...{ sampler_name: 'dpmpp_2m', scheduler: 'karras' },
        },
      ],
      ['VAEDecode', { samples: ['5', 0], vae: ['1', 2] }],
      ['SaveImage', { images: ['6', 0], filename_prefix: 'ComfyUI' }],
    ])
  })

  it('keeps every digit of the seed in both passes', () => {
    const { prompt } = rebuild('Seed: 18446744073709551615, Hires upscale: 2')
    expect(stringifyJson(prompt).match(/"seed":18446744073709551615,/g)).toHaveLength(2)
  })

  it.each([
    ['Sampler: Euler a', 'euler_ancestral', 'normal'],
    ['Sampler: DPM++ 2S a Karras', 'dpmpp_2s_ancestral', 'karras'],
    ['Sampler: DPM2 a', 'dpm_2_ancestral', 'normal'],
    ['Sampler: DPM adaptive', 'dpm_adaptive', 'normal'],
    ['Sampler: DPM++ 2M SDE Heun Exponential', 'dpmpp_2m_sde_heun', 'exponential'],
    ['Sampler: DPM++ 3M SDE, Schedule type: Automatic', 'dpmpp_3m_sde', 'exponential'],
    ['Sampler: UniPC, Schedule type: SGM Uniform', 'uni_pc', 'sgm_uniform'],
    ['Sampler: DDIM', 'ddim', 'ddim_uniform'],
    ['Sampler: dpmpp_2m_sgm_uniform', 'dpmpp_2m', 'sgm_uniform'],
  ])('translates %s', (settings, sampler_name, scheduler) => {
    const { all, skipped } = rebuild(settings)
    expect(all('KSampler')).toMatchObject([{ sampler_name, scheduler }])
    expect(skipped).toEqual([])
  })

  it('takes the samplers that the server offers', () => {
    const server = loader('KSampler', 'sampler_name', [['euler', 'euler_cfg_pp']])
    const { prompt } = promptFromParameters('Steps: 4, Sampler: Euler CFG++', server)
    expect(prompt[5].inputs.sampler_name).toBe('euler_cfg_pp')
  })

  it('keeps the name of a model that is not installed', () => {
    const { all } = rebuild('Model: other, VAE: clear.vae.pt')
    expect(all('CheckpointLoaderSimple')).toEqual([{ ckpt_name: 'other.safetensors' }])
    expect(all('VAELoader')).toEqual([{ vae_name: 'clear.vae.pt' }])
  })

  it('sets the CLIP layer only for a real skip', () => {
    expect(rebuild('Clip skip: 2').all('CLIPSetLastLayer')).toMatchObject([
      { stop_at_clip_layer: -2 },
    ])
    expect(rebuild('Clip skip: 1').all('CLIPSetLastLayer')).toEqual([])
  })

  it("follows Forge's distilled guidance", () => {
    const { all, typeAt } = rebuild('CFG scale: 1, Distilled CFG Scale: 3.5')
    expect(all('FluxGuidance')).toMatchObject([{ guidance: 3.5 }])
    expect(typeAt(all('KSampler')[0].positive)).toBe('FluxGuidance')
  })
})

describe('prompt text', () => {
  it('turns LoRA tags into a chain of loaders', () => {
    const { all, texts } = rebuild('Seed: 1', '<lora:ink:0.6>a cat <lyco:x:0.2:0.9><lora:y>')
    expect(texts[0]).toBe('a cat')
    expect(all('LoraLoader')).toMatchObject([
      { lora_name: 'styles/ink.safetensors', strength_model: 0.6, strength_clip: 0.6 },
      { lora_name: 'x.safetensors', strength_model: 0.9, strength_clip: 0.2, clip: ['2', 1] },
      { lora_name: 'y.safetensors', strength_model: 1, strength_clip: 1, model: ['3', 0] },
    ])
    expect(all('KSampler')[0].model).toEqual(['4', 0])
    expect(all('CLIPTextEncode')).toMatchObject([{ clip: ['4', 1] }, { clip: ['4', 1] }])
  })

  it('loads hypernetworks', () => {
    expect(rebuild('Seed: 1', '<hypernet:h:0.5>').all('HypernetworkLoader')).toMatchObject([
      { hypernetwork_name: 'h.pt', strength: 0.5 },
    ])
  })

  it('marks embeddings that the text lists or the server has', () => {
    const { texts } = rebuild(
      'TI hashes: "easyneg: c74b4e81, bad-hands: aa7651be"',
      'uneasyneg, embedding:easyneg\nNegative prompt: ugly,EasyNeg,dull, (bad-hands:1.2), grain',
      ['film/grain'],
    )
    expect(texts).toEqual([
      'uneasyneg, embedding:easyneg',
      'ugly, embedding:easyneg, dull, (embedding:bad-hands:1.2), embedding:film/grain',
    ])
  })
})

describe('hires fix', () => {
  it('enlarges the latent and samples again', () => {
    const { all, typeAt, skipped } = rebuild(
      'Sampler: Euler a, Size: 520x768, Denoising strength: 0.4, Hires upscale: 1.5, ' +
        'Hires steps: 9, Hires upscaler: Latent (bicubic)',
    )
    expect(all('LatentUpscale')).toMatchObject([
      { width: 776, height: 1152, upscale_method: 'bicubic' },
    ])
    expect(all('KSampler')).toMatchObject([
      { steps: 20, denoise: 1 },
      { steps: 9, denoise: 0.4, sampler_name: 'euler_ancestral' },
    ])
    expect(typeAt(all('KSampler')[1].latent_image)).toBe('LatentUpscale')
    expect(skipped).toEqual([])
  })

  it('goes through pixels for an upscale model', () => {
    const { all, typeAt } = rebuild(
      'Size: 512x768, Hires resize: 1024x0, Hires upscaler: R-ESRGAN 4x+',
    )
    expect(all('UpscaleModelLoader')).toEqual([{ model_name: 'RealESRGAN_x4plus.pth' }])
    expect(all('ImageScale')).toMatchObject([{ width: 1024, height: 1536 }])
    expect(typeAt(all('KSampler')[1].latent_image)).toBe('VAEEncode')
  })

  it('gives the second pass its own model, prompt and sampler', () => {
    const { all, texts, prompt } = rebuild(
      'Hires upscale: 2, Hires checkpoint: a.ckpt [0123456789], Hires sampler: Heun, ' +
        'Hires prompt: "a \\"sharp\\", fine cat"',
    )
    const second = all('KSampler')[1]
    expect(texts).toEqual(['a cat', '', 'a "sharp", fine cat', ''])
    expect(second.sampler_name).toBe('heun')
    expect(second.model).not.toEqual(all('KSampler')[0].model)
    expect(prompt[second.model[0]].inputs).toEqual({ ckpt_name: 'a.ckpt' })
  })

  it('reads the sizes of old releases', () => {
    const { all } = rebuild('Size: 1024x1024, First pass size: 0x0')
    expect(all('EmptyLatentImage')).toMatchObject([{ width: 512, height: 512 }])
    expect(all('LatentUpscale')).toMatchObject([{ width: 1024, height: 1024 }])
  })
})

describe('what cannot be carried over', () => {
  it('is listed as written', () => {
    const settings = [
      'Sampler: Restart',
      'Schedule type: Align Your Steps',
      'Seed: -1',
      'Model hash: 879db523c3',
      'Denoising strength: 0.5',
      'ControlNet 0: "Module: canny, Weight: 1"',
      'Civitai resources: [{"type":"lora","weight":1}]',
    ]
    const { skipped } = rebuild(
      `${settings.join(', ')}\nTemplate: a __pet__`,
      'a [cat:dog:0.5] BREAK <lora:ink:1:1:lbw=MIDD>\nNegative prompt: <lora:no:1>',
    )
    expect(skipped).toEqual([
      ...['<lora:ink:1:1:lbw=MIDD>', '[cat:dog:0.5]', 'BREAK', '<lora:no:1>'],
      ...settings,
      'Template: a __pet__',
    ])
  })

  it('refuses text with no settings', () => {
    expect(() => promptFromParameters('a cat', {})).toThrow(WorkflowError)
  })

  it('gives finite values and whole links for any settings', () => {
    const name = fc.constantFrom(
      ...['Size', 'Seed', 'Sampler', 'CFG scale', 'Clip skip', 'Model', 'TI hashes', '__proto__'],
      ...['Hires upscale', 'Hires resize', 'Hires upscaler', 'Hires prompt', 'First pass size'],
    )
    const value = fc.oneof(fc.string(), fc.constantFrom('0x0', '64x0', '2', '1e999', 'constructor'))
    fc.assert(
      fc.property(fc.string(), fc.array(fc.tuple(name, value)), (text, pairs) => {
        const { prompt } = rebuild(pairs.map((pair) => pair.join(': ')).join(', '), text)
        for (const input of Object.values(prompt).flatMap((node) => Object.values(node.inputs))) {
          if (isPromptLink(input)) expect(prompt).toHaveProperty(input[0])
          else if (typeof input !== 'string') expect(Number.isFinite(input)).toBe(true)
        }
      }),
      { seed: 1111, numRuns: 300 },
    )
  })
})
