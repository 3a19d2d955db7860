//-== Durations as people type them.
// @table
// Suffix | Seconds
// ---
// /h | 3600
// /m | 60
// /s | 1

const SECONDS: Record<string, number> = { h: 3600, m: 60, s: 1 }

//-== @method
export function parseDuration(text: string): number {
  //-== Reads a duration such as /1h30m.
  // @return the number of seconds

  return [...text.matchAll(/(\d+)([hms])/g)].reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit], 0)
}

//-== @method
export function formatDuration(seconds: number): string {
  //-== The reverse of /parseDuration(), rounded up to a minute.

  const minutes = Math.ceil(seconds / 60)
  return `${Math.floor(minutes / 60)}h${minutes % 60}m`
}
