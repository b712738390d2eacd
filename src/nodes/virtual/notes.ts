import { LGraphNode } from '@/graph'
import { nodeHost } from '../host'
import { ComfyWidgets } from '../widgets/ComfyWidgets'

abstract class TextNode extends LGraphNode {
  override isVirtualNode = true
  override serialize_widgets = true
  override color = '#432'
  override bgcolor = '#653'

  constructor(widgetType: string, title?: string) {
    super(title)
    ComfyWidgets[widgetType](this, 'text', [widgetType, { multiline: true }], nodeHost.app)
    this.size = [260, 120]
  }
}

export class NoteNode extends TextNode {
  constructor(title?: string) {
    super('STRING', title)
  }
}

export class MarkdownNoteNode extends TextNode {
  constructor(title?: string) {
    super('MARKDOWN', title)
  }
}
