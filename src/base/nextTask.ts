/** Lets input and painting have their turn. Unlike a timer, a message is not held back in a hidden tab. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(undefined)
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close())
}
