/** Vue re-renders a component whose props are other objects, so equal views must be the same one. */

/** `before`, if `now` has the same members. */
export function unchanged<View extends object>(before: View | undefined, now: View): View {
  const keys = Object.keys(now) as (keyof View)[]
  const isSame =
    before !== undefined &&
    Object.keys(before).length === keys.length &&
    keys.every((key) => Object.is(before[key], now[key]))
  return isSame ? before : now
}

/** The same for a list: for each of its views, and for the whole. */
export function eachUnchanged<View extends object>(
  before: View[] | undefined,
  now: View[],
): View[] {
  return unchanged(
    before,
    now.map((view, index) => unchanged(before?.[index], view)),
  )
}
