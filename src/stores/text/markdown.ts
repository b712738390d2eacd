/** Markdown from files and servers. Import this on demand: the parser is large. */
import DOMPurify from 'dompurify'
import { Marked } from 'marked'
import { webLink } from '@/workflow/webLink'

const TAGS =
  'a b blockquote br code del details em h1 h2 h3 h4 h5 h6 hr i li ol p pre s strong sub summary sup table tbody td th thead tr u ul'

const marked = new Marked({
  gfm: true,
  breaks: true,
  // A picture would be fetched from whatever host the text names, so it becomes a link.
  walkTokens(token) {
    if (token.type !== 'image') return
    const text = token.text || token.href
    Object.assign(token, { type: 'link', tokens: [{ type: 'text', raw: text, text }] })
  },
})

/** A click on a route of the user's own server would call it with the editor's rights. */
function isHarmless(address: string | null): boolean {
  const link = webLink(address)
  if (!link) return false
  return link.origin !== location.origin || link.pathname === location.pathname
}

const purifier = DOMPurify()
purifier.addHook('afterSanitizeAttributes', (element) => {
  if (element instanceof HTMLAnchorElement && isHarmless(element.getAttribute('href')))
    Object.assign(element, { target: '_blank', rel: 'noopener noreferrer' })
  else element.removeAttribute('href')
})

/** HTML that can neither run script nor load anything. Style it with the class `markdown`. */
export function renderMarkdown(source: string): string {
  return purifier.sanitize(marked.parse(source, { async: false }), {
    ALLOWED_TAGS: TAGS.split(' '),
    ALLOWED_ATTR: ['href', 'title', 'align', 'start'],
    ALLOW_DATA_ATTR: false,
  })
}
