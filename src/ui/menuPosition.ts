/** The place for a menu that drops down from the element that was clicked. */
export function below({ currentTarget }: Event): Pick<MouseEvent, 'clientX' | 'clientY'> {
  const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect()
  return { clientX: left, clientY: bottom + 4 }
}
