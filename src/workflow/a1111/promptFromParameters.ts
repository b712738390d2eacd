import type { NodeDefs } from '@/nodes/definition'
import { say } from '../files/say'
import type { Prompt, PromptLink } from '../prompt'
import { parseParameters } from './parseParameters'
import { outputOf, type Pass, PromptBuilder } from './PromptBuilder'
import { convertPromptText, embeddingsByWord } from './promptText'
import { takeSampling } from './samplers'
import { takeSizes, upscale } from './upscale'

const MAX_SEED = 2n ** 64n - 1n

export interface RebuiltPrompt {
  prompt: Prompt
  /** Settings and prompt syntax that ComfyUI's standard nodes cannot follow, each as written. */
  skipped: string[]
}

type Conditioned = Pick<Pass, 'model' | 'positive' | 'negative'>

/**
 * Rebuilds the generation parameters of A1111 or Forge as an API prompt.
 *
 * @param defs Tell which samplers and model files the server has. They may be empty.
 * @param embeddings The server's embeddings, besides those that the text itself lists.
 * @throws WorkflowError if the text has no line of settings.
 */
export function promptFromParameters(
  text: string,
  defs: NodeDefs,
  embeddings: readonly string[] = [],
): RebuiltPrompt {
  const { settings, trailingLines, ...prompts } = parseParameters(text)
  const builder = new PromptBuilder(defs)
  const knownEmbeddings = embeddingsByWord(settings, embeddings)
  const clipSkip = settings.count('Clip skip') ?? 1
  const unsupported = new Set<string>()

  function condition(
    checkpoint: PromptLink,
    texts: typeof prompts,
    guidance?: number,
  ): Conditioned {
    const wanted = convertPromptText(texts.positive, knownEmbeddings)
    const unwanted = convertPromptText(texts.negative, knownEmbeddings)
    // A1111 loads no network that only the negative prompt names.
    const ignoredTags = unwanted.networks.map(({ tag }) => tag)
    for (const piece of [...wanted.unsupported, ...unwanted.unsupported, ...ignoredTags]) {
      unsupported.add(piece)
    }
    const { model, clip } = builder.models(checkpoint, clipSkip, wanted.networks)
    const positive = builder.add('CLIPTextEncode', { clip, text: wanted.text }, say('positive'))
    const negative = builder.add('CLIPTextEncode', { clip, text: unwanted.text }, say('negative'))
    if (guidance === undefined) return { model, positive, negative }
    const guided = builder.add('FluxGuidance', { conditioning: positive, guidance })
    return { model, positive: guided, negative }
  }

  const modelName = settings.text('Model')
  // The hash is worth reporting only when it is the one clue to the model.
  if (modelName) settings.text('Model hash')
  const checkpoint = builder.checkpoint(modelName)
  const vaeName = settings.text('VAE')
  const vae =
    vaeName && !['Automatic', 'None'].includes(vaeName)
      ? builder.load('VAELoader', 'vae_name', vaeName)
      : outputOf(checkpoint, 2)
  const guidance = settings.number('Distilled CFG Scale')
  const sampling = takeSampling(settings, ['Sampler', 'Schedule type'], defs)
  const first: Pass = {
    ...condition(checkpoint, prompts, guidance),
    seed: settings.take('Seed', asSeed) ?? '0',
    steps: settings.count('Steps') ?? 20,
    cfg: settings.number('CFG scale') ?? 7,
    ...sampling,
    denoise: 1,
  }

  /** The second pass shares the first one's nodes, unless it has a model or prompts of its own. */
  function hiresPass(): Pass {
    const ownModel = settings.text('Hires checkpoint')
    const hasOwnModel = ownModel !== undefined && ownModel !== 'Use same checkpoint'
    const positive = settings.text('Hires prompt') ?? prompts.positive
    const negative = settings.text('Hires negative prompt') ?? prompts.negative
    const ownGuidance = guidance && (settings.number('Hires Distilled CFG Scale') ?? guidance)
    const hasOwnText =
      positive !== prompts.positive || negative !== prompts.negative || ownGuidance !== guidance
    const hiresCheckpoint = hasOwnModel ? builder.checkpoint(ownModel) : checkpoint
    return {
      ...first,
      ...((hasOwnModel || hasOwnText) &&
        condition(hiresCheckpoint, { positive, negative }, ownGuidance)),
      steps: settings.count('Hires steps') || first.steps,
      cfg: settings.number('Hires CFG Scale') ?? first.cfg,
      ...takeSampling(settings, ['Hires sampler', 'Hires schedule type'], defs, sampling),
      denoise: settings.number('Denoising strength') ?? 0.7,
    }
  }

  const { size, hiresSize } = takeSizes(settings)
  const empty = builder.add('EmptyLatentImage', { width: size[0], height: size[1], batch_size: 1 })
  let samples = builder.sample(first, empty)
  if (hiresSize) {
    const upscaler = settings.text('Hires upscaler') ?? 'Latent'
    const enlarged = upscale(builder, upscaler, { samples, vae }, hiresSize)
    samples = builder.sample(hiresPass(), enlarged, say('hiresFix'))
  }
  const images = builder.add('VAEDecode', { samples, vae })
  builder.add('SaveImage', { images, filename_prefix: 'ComfyUI' })

  const skipped = [...unsupported, ...settings.unused(), ...trailingLines]
  return { prompt: builder.prompt, skipped }
}

function asSeed(text: string): string | undefined {
  return /^\d{1,20}$/.test(text) && BigInt(text) <= MAX_SEED ? String(BigInt(text)) : undefined
}
