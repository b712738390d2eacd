/** Returns the function that says whether a pointer is down, anywhere on the page. */
export function watchPointer(): () => boolean {
  let isDown = false
  const follow = (event: Event): void =>
    void (isDown = event instanceof PointerEvent && event.buttons !== 0)
  // A release is missed when a menu of the browser takes it, so moves count too.
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])
    addEventListener(type, follow, { capture: true, passive: true })
  addEventListener('blur', follow)
  return () => isDown
}
