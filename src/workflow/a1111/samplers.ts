import type { NodeDefs } from '@/nodes/definition'
import { choicesOf } from './choices'
import type { Settings } from './Settings'

export interface Sampling {
  sampler_name: string
  scheduler: string
}

/** Those that A1111 and Forge share with ComfyUI, for when no server says what it has. */
const COMMON_SAMPLERS = [
  ...['euler', 'euler_ancestral', 'heun', 'heunpp2', 'lms', 'lcm', 'ddim', 'ddpm', 'deis'],
  ...['dpm_2', 'dpm_2_ancestral', 'dpm_fast', 'dpm_adaptive', 'ipndm', 'ipndm_v', 'uni_pc'],
  ...['dpmpp_2s_ancestral', 'dpmpp_sde', 'dpmpp_2m', 'dpmpp_2m_sde', 'dpmpp_2m_sde_heun'],
  'dpmpp_3m_sde',
]
const COMMON_SCHEDULERS = [
  ...['normal', 'karras', 'exponential', 'simple', 'beta'],
  ...['sgm_uniform', 'ddim_uniform', 'kl_optimal'],
]
const SCHEDULER_ALIASES = new Map([
  ['uniform', 'normal'],
  ['ddim', 'ddim_uniform'],
])

/** "DPM++ 2S a" becomes `dpmpp_2s_ancestral`. A name of ComfyUI's own stays as it is. */
function toIdentifier(label: string): string {
  return label
    .toLowerCase()
    .replace('cfg++', 'cfg pp')
    .replace('++', 'pp')
    .replace(/^dpm2/, 'dpm 2')
    .replace(/^unipc/, 'uni pc')
    .replace(/ a\b/, ' ancestral')
    .replace(/\s+/g, '_')
}

/** What A1111 means by the schedule type "Automatic". */
function automaticScheduler(sampler: string): string {
  if (/^dpmpp_[23]m_sde/.test(sampler)) return 'exponential'
  if (/^dpm(?:pp|_2)/.test(sampler)) return 'karras'
  return sampler === 'ddim' ? 'ddim_uniform' : 'normal'
}

/** Reads a pair of sampler and schedule settings. What they leave open is taken from `base`. */
export function takeSampling(
  settings: Settings,
  [samplerSetting, scheduleSetting]: [string, string],
  defs: NodeDefs,
  base: Sampling = { sampler_name: 'euler', scheduler: 'normal' },
): Sampling {
  const offered = (input: string, common: string[]): string[] =>
    defs.KSampler ? choicesOf(defs, 'KSampler', input) : common
  const samplers = offered('sampler_name', COMMON_SAMPLERS)
  const schedulers = offered('scheduler', COMMON_SCHEDULERS)

  const sampling = { ...base }
  settings.take(samplerSetting, (label) => {
    if (label === 'Use same sampler') return true
    // Before release 1.9 the schedule was the last word of the sampler's name.
    const id = toIdentifier(label)
    const suffix = schedulers.find((scheduler) => id.endsWith(`_${scheduler}`))
    const name = suffix ? id.slice(0, -suffix.length - 1) : id
    if (suffix) sampling.scheduler = suffix
    if (!samplers.includes(name)) return undefined
    if (name === 'ddim' && !suffix) sampling.scheduler = automaticScheduler(name)
    return (sampling.sampler_name = name)
  })
  settings.take(scheduleSetting, (label) => {
    if (label === 'Use same scheduler') return true
    const id = toIdentifier(label)
    const name =
      id === 'automatic'
        ? automaticScheduler(sampling.sampler_name)
        : (SCHEDULER_ALIASES.get(id) ?? id)
    return schedulers.includes(name) ? (sampling.scheduler = name) : undefined
  })
  return sampling
}
