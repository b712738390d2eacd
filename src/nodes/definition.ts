/** The second half of an input's definition. Packs add keys of their own. */
export interface InputOptions {
  default?: unknown
  min?: number
  max?: number
  step?: number
  round?: number | false
  options?: unknown[]
  tooltip?: string
  display_name?: string
  display?: string
  placeholder?: string
  multiline?: boolean
  dynamicPrompts?: boolean
  control_after_generate?: boolean | string
  label_on?: string
  label_off?: string
  image_upload?: boolean
  image_folder?: string
  forceInput?: boolean
  defaultInput?: boolean
  socketless?: boolean
  widgetType?: string
  advanced?: boolean
  hidden?: boolean
  lazy?: boolean
  [key: string]: unknown
}

/** A type name, or in the older spelling of a combo its list of values, and then options. */
export type InputSpec = [type: string | unknown[], options?: InputOptions]

export interface InputSpecs {
  required?: Record<string, InputSpec>
  optional?: Record<string, InputSpec>
  hidden?: Record<string, unknown>
}

/** One entry of the server's `/object_info`. */
export interface NodeDef {
  name: string
  display_name?: string | null
  description?: string
  category?: string
  python_module?: string
  input?: InputSpecs
  input_order?: { required?: string[]; optional?: string[]; hidden?: string[] }
  output?: (string | unknown[])[]
  output_name?: string[]
  output_is_list?: (boolean | null)[]
  output_tooltips?: (string | null)[] | null
  output_matchtypes?: (string | null)[] | null
  output_node?: boolean
  search_aliases?: string[] | null
  deprecated?: boolean | null
  experimental?: boolean | null
  dev_only?: boolean
  api_node?: boolean
  [key: string]: unknown
}

export type NodeDefs = Record<string, NodeDef>
