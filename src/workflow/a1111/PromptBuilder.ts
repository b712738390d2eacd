import { setExactDigits } from '@/base/exactJson'
import type { NodeDefs } from '@/nodes/definition'
import type { Prompt, PromptLink } from '../prompt'
import { choicesOf, findModel } from './choices'
import type { Network } from './promptText'
import type { Sampling } from './samplers'

export interface Models {
  model: PromptLink
  clip: PromptLink
}

/** One run of the sampler, apart from the latent that it starts with. */
export interface Pass extends Sampling {
  model: PromptLink
  positive: PromptLink
  negative: PromptLink
  /** In digits, as it may be too large for a number. */
  seed: string
  steps: number
  cfg: number
  denoise: number
}

export const outputOf = ([id]: PromptLink, index: number): PromptLink => [id, index]

/** Adds ComfyUI's standard nodes to a prompt. Each method gives the new node's first output. */
export class PromptBuilder {
  readonly prompt: Prompt = {}
  private lastId = 0

  constructor(readonly defs: NodeDefs) {}

  add(type: string, inputs: Record<string, unknown>, title?: string): PromptLink {
    const id = String(++this.lastId)
    this.prompt[id] = { class_type: type, inputs, ...(title && { _meta: { title } }) }
    return [id, 0]
  }

  /** The server's file for a model, as the input of a loader. */
  file(type: string, input: string, name: string, extension?: string): Record<string, string> {
    return { [input]: findModel(name, choicesOf(this.defs, type, input), extension) }
  }

  load(type: string, input: string, name: string, extension?: string): PromptLink {
    return this.add(type, this.file(type, input, name, extension))
  }

  checkpoint(name: string | undefined): PromptLink {
    const type = 'CheckpointLoaderSimple'
    if (name) return this.load(type, 'ckpt_name', name)
    return this.add(type, { ckpt_name: choicesOf(this.defs, type, 'ckpt_name')[0] ?? '' })
  }

  models(checkpoint: PromptLink, clipSkip: number, networks: Network[]): Models {
    let model = checkpoint
    let clip = outputOf(checkpoint, 1)
    // A1111's 1 means the model's usual layer, which for SDXL is not the last.
    if (clipSkip > 1) clip = this.add('CLIPSetLastLayer', { clip, stop_at_clip_layer: -clipSkip })
    for (const { kind, name, modelStrength, clipStrength } of networks) {
      if (kind === 'hypernetwork') {
        const file = this.file('HypernetworkLoader', 'hypernetwork_name', name, '.pt')
        model = this.add('HypernetworkLoader', { model, ...file, strength: modelStrength })
      } else {
        const file = this.file('LoraLoader', 'lora_name', name)
        const strengths = { strength_model: modelStrength, strength_clip: clipStrength }
        model = this.add('LoraLoader', { model, clip, ...file, ...strengths })
        clip = outputOf(model, 1)
      }
    }
    return { model, clip }
  }

  sample(pass: Pass, latent: PromptLink, title?: string): PromptLink {
    const inputs = { ...pass, seed: Number(pass.seed), latent_image: latent }
    setExactDigits(inputs, 'seed', pass.seed)
    return this.add('KSampler', inputs, title)
  }
}
