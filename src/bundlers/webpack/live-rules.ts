import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import type { Compiler, RuleSetConditionAbsolute, RuleSetRule } from 'webpack'

type Rules = NonNullable<RuleSetRule['rules']>

const isForHotUpdates = (use: RuleSetRule['use'] | false | null | 0): boolean =>
  /react-refresh/.test(String(use && typeof use === 'object' && 'loader' in use ? use.loader : use))

/** Whether a file meets a condition of a rule, as webpack reads it. */
function meets(condition: RuleSetConditionAbsolute, file: string): boolean {
  if (typeof condition === 'string') return file.startsWith(condition)
  if (typeof condition === 'function') return condition(file)
  if (condition instanceof RegExp) return file.search(condition) >= 0
  const isMet = (one: RuleSetConditionAbsolute): boolean => meets(one, file)
  if (Array.isArray(condition)) return condition.some(isMet)
  const { and, or, not } = condition
  return (!and || and.every(isMet)) && (!or || or.some(isMet)) && !(not && isMet(not))
}

/** Whether a rule with an `include` takes a file. */
const isIncluded = (rules: Rules, file: string): boolean =>
  rules.some((rule) => {
    const { test, include, rules: inner = [], oneOf = [] } = rule || {}
    if (test && !meets(test, file)) return false
    return include ? meets(include, file) : isIncluded([...inner, ...oneOf], file)
  })

/**
 * Gives the path by which the rules judge a file. A guide's example and `docs/setup.tsx` lie outside an `include` of the app's
 * sources, and are judged as if they lay among those.
 */
function placeAmong(rules: Rules, { context, options: { entry } }: Compiler): (file: string) => string {
  const requests = typeof entry === 'function' ? [] : Object.values(entry).flatMap((one) => one.import ?? [])
  const starts = requests.filter((one) => one.startsWith('.') || isAbsolute(one)).map((one) => resolve(context, one))
  const isOwn = (file: string): boolean => isAbsolute(file) && !/[\\/]node_modules[\\/]/.test(file)
  const folders = [...starts.filter(isOwn).map(dirname), join(context, 'src')]
  return (file) => {
    const others = isOwn(file) ? folders.map((folder) => join(folder, basename(file))) : []
    return [file, ...others].find((one) => isIncluded(rules, one)) ?? file
  }
}

/** A rule whose functions alone decide what it takes, as those of unplugin do, by the text of these functions. */
function codeOf(rule: Rules[number]): string | undefined {
  const { test, resource, resourceQuery, include, use } = rule || {}
  const functions = [include, use].filter((one) => typeof one === 'function')
  return test || resource || resourceQuery ? undefined : functions.join() || undefined
}

/** The app's rules without those for hot updates. A sandboxed frame may not load a font, so every asset goes into the code. */
export function rulesForExamples(app: Compiler, examples: Compiler): Rules {
  const rulesOf = ({ options }: Compiler): Rules => options.module.rules.filter((rule) => rule !== '...')
  // A plugin that was applied again may have a new state, which only its new rules share.
  const renewed = rulesOf(examples).filter(codeOf)
  const replaced = new Set(renewed.map(codeOf))
  const all = [...renewed, ...rulesOf(app).filter((rule) => !replaced.has(codeOf(rule)))]
  const placeOf = placeAmong(all, app)
  const moved = (condition: RuleSetConditionAbsolute) => (file: string) => meets(condition, placeOf(file))
  const adapted = (rules: Rules): Rules =>
    rules.map((rule) => {
      if (!rule || [rule.loader, rule.use].flat().some(isForHotUpdates)) return undefined
      const { type, include, exclude, resource } = rule
      return {
        ...rule,
        ...((type === 'asset' || type === 'asset/resource') && {
          type: 'asset/inline',
          generator: undefined,
          parser: undefined,
        }),
        ...(include && { include: moved(include) }),
        ...(exclude && { exclude: moved(exclude) }),
        // vue-loader's copies of the rules check their `include` against the path that this function was given.
        ...(typeof resource === 'function' && { resource: moved(resource) }),
        ...(rule.rules && { rules: adapted(rule.rules) }),
        ...(rule.oneOf && { oneOf: adapted(rule.oneOf) }),
      }
    })
  return [{ dependency: 'url', type: 'asset/inline' }, ...adapted(all)]
}
