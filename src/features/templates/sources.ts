import { expectOk, readJson } from '@/api/http'
import { asList, asRecord, asText } from '@/api/untrusted'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { readText } from '@/workflow/files'
import { build } from './build'
import { glow, mirror, silhouette, textToImage } from './recipes'

export interface Template {
  id: string
  title: string
  description?: string
  category: string
  tags: string[]
  models: string[]
  /** It calls a paid service. */
  isPaid: boolean
  thumbnail?: string
  /** Shown where there is no thumbnail. */
  icon: string
  load(): unknown
}

const MEDIA_ICONS = new Map(
  Object.entries({ audio: 'pi-volume-up', video: 'pi-video', '3d': 'pi-box' }),
)
const PICTURE_TYPES = /^(webp|png|jpe?g|gif|avif)$/

async function fetchWorkflow(url: string): Promise<unknown> {
  return readText(await (await expectOk(fetch(url))).text()).workflow ?? {}
}

/** A server with no templates has no list either. */
async function fetchList(url: string): Promise<unknown> {
  const response = await fetch(url)
  return response.status === 404 ? undefined : readJson(response)
}

export function ownTemplates(): Template[] {
  const recipes = [
    [textToImage, t('templates.textToImage'), t('templates.textToImageHint'), 'pi-sparkles'],
    [glow, t('templates.glow'), t('templates.glowHint'), 'pi-sun'],
    [mirror, t('templates.mirror'), t('templates.mirrorHint'), 'pi-arrows-h'],
    [silhouette, t('templates.silhouette'), t('templates.silhouetteHint'), 'pi-moon'],
  ] as const
  return recipes.flatMap(([recipe, title, description, icon]) => {
    const workflow = build(recipe())
    const category = t('templates.own')
    return workflow
      ? {
          id: `own/${title}`,
          title,
          description,
          category,
          tags: [],
          models: [],
          isPaid: false,
          icon,
          load: () => workflow,
        }
      : []
  })
}

export async function serverTemplates(): Promise<Template[]> {
  const urlOf = (file: string): string =>
    useEditor().api.fileURL(`/templates/${encodeURIComponent(file)}`)
  return asList(await fetchList(urlOf('index.json')))
    .map(asRecord)
    .flatMap((group, index) =>
      asList(group.templates)
        .map(asRecord)
        .map((fields) => {
          const name = String(fields.name)
          const tags = asList(fields.tags).map(String)
          const subtype = asText(fields.mediaSubtype) ?? ''
          return {
            id: `server/${index}/${name}`,
            title: asText(fields.title) ?? name,
            description: asText(fields.description),
            category: asText(group.title) ?? String(group.moduleName),
            tags,
            models: asList(fields.models).map(String),
            isPaid: fields.openSource === false || tags.includes('API'),
            thumbnail: PICTURE_TYPES.test(subtype) ? urlOf(`${name}-1.${subtype}`) : undefined,
            icon: MEDIA_ICONS.get(String(fields.mediaType)) ?? 'pi-image',
            load: () => fetchWorkflow(urlOf(`${name}.json`)),
          }
        }),
    )
}

export async function packTemplates(): Promise<Template[]> {
  const urlOf = (...parts: string[]): string =>
    useEditor().api.apiURL(['/workflow_templates', ...parts.map(encodeURIComponent)].join('/'))
  return Object.entries(asRecord(await fetchList(urlOf()))).flatMap(([pack, names]) =>
    asList(names)
      .map(String)
      .map((name) => ({
        id: `pack/${pack}/${name}`,
        title: name,
        category: pack,
        tags: [],
        models: [],
        isPaid: false,
        thumbnail: urlOf(pack, `${name}.jpg`),
        icon: 'pi-objects-column',
        load: () => fetchWorkflow(urlOf(pack, `${name}.json`)),
      })),
  )
}
