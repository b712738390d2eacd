/** The nodes that most workflows are made of, the commonest first. They lead until habits form. */
const STAPLES = `
  KSampler CheckpointLoaderSimple CLIPTextEncode VAEDecode SaveImage LoadImage EmptyLatentImage
  PreviewImage LoraLoader LoraLoaderModelOnly VAEEncode UNETLoader VAELoader CLIPLoader
  KSamplerAdvanced DualCLIPLoader ControlNetApplyAdvanced ControlNetLoader ImageScale
  EmptySD3LatentImage SamplerCustomAdvanced ModelSamplingSD3 CFGGuider BasicGuider BasicScheduler
  KSamplerSelect RandomNoise FluxGuidance ConditioningZeroOut ConditioningCombine
  ImageUpscaleWithModel UpscaleModelLoader ImageScaleBy LatentUpscale LatentUpscaleBy
  ImageScaleToTotalPixels CLIPSetLastLayer VAEEncodeForInpaint SetLatentNoiseMask
  InpaintModelConditioning MaskPreview InvertMask GrowMask LoadImageMask CLIPVisionEncode
  PrimitiveInt PrimitiveFloat PrimitiveStringMultiline PrimitiveString PrimitiveBoolean
  CLIPVisionLoader SaveVideo CreateVideo LoadVideo GetVideoComponents LoadAudio PreviewAudio
  PreviewAny Reroute PrimitiveNode Note MarkdownNote`
  .trim()
  .split(/\s+/)

const ranks = new Map(STAPLES.map((type, index) => [type, index]))

/** From 1 for the commonest node down to a half, and 0 for any that is no staple. */
export function commonness(type: string): number {
  const rank = ranks.get(type)
  return rank === undefined ? 0 : 0.5 + 0.5 * 0.95 ** rank
}
