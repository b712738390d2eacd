import type { MessageParams } from './messages'

/** What code of any layer needs from the editor. */
export interface BaseHost {
  /** Without an answer, the message is in English. */
  translate(key: string, params: MessageParams): string | undefined
  /** For an error in code that an extension may have supplied. Work goes on if this returns. */
  reportFailure(error: unknown, where: string): void
}

/** Speaks English and contains no error. It holds in Node, and while the editor's modules load. */
export let baseHost: Readonly<BaseHost> = {
  translate: () => undefined,
  reportFailure(error) {
    throw error
  },
}

export function provideBaseHost(host: BaseHost): void {
  baseHost = host
}
