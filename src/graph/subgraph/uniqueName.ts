export function uniqueName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted
  for (let suffix = 1; isTaken(name); suffix++) name = `${wanted}_${suffix}`
  return name
}
