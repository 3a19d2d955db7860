import { stringify } from 'yaml'
import { isRecord } from '../base/plain-data'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import type { FrontMatterPage, Options } from '../options'
import type { SiteFrame } from '../render/site-frame'

/** Writes the front matter of a site's pages, from one build to the next. */
export interface FrontMatter {
  write: NonNullable<SiteFrame['frontMatter']>
  /** The errors of those files for which the user's function failed when they were last written. */
  problemsOf(paths: string[]): Diagnostic[]
}

const defaultFields = ({ title, description }: FrontMatterPage): Record<string, unknown> => ({ title, description })

function blockOf(fields: unknown): ReturnType<FrontMatter['write']> {
  if (fields instanceof Promise) {
    // Its rejection would end the process before the error below is shown.
    fields.catch(() => {})
    throw new Error('it must return an object of fields, not a promise')
  }
  if (!isRecord(fields)) throw new Error('it must return an object of fields')
  if (Object.values(fields).every((value) => value === undefined)) return { text: '', hasTitle: false }
  // Quoted text is text to every reader of YAML, also where it looks like `no` or like a date.
  const yaml = stringify(fields, {
    version: '1.1',
    defaultStringType: 'QUOTE_DOUBLE',
    defaultKeyType: 'PLAIN',
    doubleQuotedAsJSON: true,
  })
  return { text: `---\n${yaml}---\n\n`, hasTitle: Boolean(fields.title) }
}

export function createFrontMatter(option: Options['frontMatter']): FrontMatter {
  const fieldsOf = typeof option === 'function' ? option : defaultFields
  const problems = new Map<string, Diagnostic>()
  return {
    write(page) {
      problems.delete(page.path)
      try {
        return blockOf(fieldsOf({ ...page }))
      } catch (error) {
        const message = `frontMatter failed: ${causeOf(error)}`
        problems.set(page.path, diagnostic('error', page.path, { line: 1 }, message))
        return blockOf(defaultFields(page))
      }
    },
    problemsOf: (paths) => paths.flatMap((path) => problems.get(path) ?? []),
  }
}
