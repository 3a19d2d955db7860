import type { Unchecked } from './examples'

const counted = (count: number): string => `${count} ${count === 1 ? 'example' : 'examples'}`

function reasonOf({ isRun, isBarred, isImplicit }: Unchecked): string {
  if (isBarred) return 'marked no-run'
  if (isRun) return 'has a bare result, which `implicit` would check'
  return isImplicit ? 'not run, but `implicit` would run it' : 'not run, as it states no result'
}

/** What a run ends with, so that a green run claims no more than it checked. With `lists`, each example has a line before it. */
export function summaryOf(all: (Unchecked & { path: string })[], lists: boolean): string[] {
  if (all.length === 0) return []
  const count = (holds: (one: Unchecked) => boolean): number => all.filter(holds).length
  const [left, barred, implicit] = [
    count((one) => !one.isRun),
    count((one) => one.isBarred),
    count((one) => one.isImplicit),
  ]
  const parts = [
    `${counted(left)} ${left === 1 ? 'was' : 'were'} not run${barred > 0 ? ` (${barred} marked no-run)` : ''}.`,
    ...(implicit > 0 ? [`With \`implicit: true\`, ${implicit} more would be checked.`] : []),
    ...(lists ? [] : ['To list them, add --reporter=verbose.']),
  ]
  const lines = lists
    ? all.map((one) => `${one.path}:${one.line}: ${one.subject && `${one.subject}: `}${reasonOf(one)}`)
    : []
  return [...lines, `unplugin-corndog: ${parts.join(' ')}`]
}
