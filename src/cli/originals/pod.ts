import { readFileSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { stylesheet } from 'virtual:theme'
import { HTML_TARGET, readPod } from '../../dialects/pod'
import type { PodTarget } from '../../dialects/pod/blocks'
import { verbatimBlock } from '../../dialects/pod/verbatim'
import { toDocument } from '../../dialects/read'
import { byPosition, CorndogError, causeOf, type Diagnostic, quote, reporter, UsageError } from '../../model/diagnostic'
import type { Document } from '../../model/document'
import { type HtmlPolicy, resolveOptions } from '../../options'
import { renderHtml } from '../../render/html/page'
import { renderMan } from '../../render/man'
import { renderMarkdown } from '../../render/markdown'
import { renderText } from '../../render/text'
import { linkStandalone } from '../../site/standalone'
import { decode } from '../../source/decode'
import { type Command, reportAll } from '../command'
import type { Given } from '../flags'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'

interface Format {
  target: PodTarget
  render(document: Document, facts: { html: HtmlPolicy; section: string; date: string }): string
}

const FORMATS = new Map<string, Format>(
  Object.entries({
    html: {
      target: HTML_TARGET,
      render: (document, { html }) => renderHtml(document, { page: '', html }, { css: stylesheet, folded: false }),
    },
    text: { target: { formats: ['text'], data: verbatimBlock }, render: renderText },
    man: {
      target: { formats: ['man', 'roff'], data: (code, line) => ({ type: 'codeblock', code, language: 'roff', line }) },
      render: (document, facts) => renderMan(document, { ...facts, rawLanguage: 'roff' }),
    },
    markdown: { target: HTML_TARGET, render: (document, { html }) => renderMarkdown(document, { page: '', html }) },
  } satisfies Record<string, Format>),
)

function read(file: string): { bytes: Uint8Array; modified: Date } {
  try {
    return { bytes: readFileSync(file), modified: statSync(file).mtime }
  } catch (error) {
    throw new CorndogError(`cannot read ${file}: ${causeOf(error)}`)
  }
}

function run(given: Given): number {
  const to = given.text('to') ?? 'html'
  const format = FORMATS.get(to)
  if (!format) throw new UsageError(`--to takes one of ${[...FORMATS.keys()].join(', ')}, not ${quote(to)}`)
  const { html, strict } = resolveOptions(optionsOf(given))
  const [path = ''] = given.operands
  const { bytes, modified } = read(path)
  const decoded = decode(bytes)
  if (!decoded) throw new CorndogError(`cannot read ${path}: it is not text`)

  const diagnostics: Diagnostic[] = []
  const report = reporter(path, diagnostics)
  if (decoded.warning) report.warn(decoded.warning, decoded.warning.message)
  const result = readPod({ path, text: decoded.text }, report, format.target)
  if (!result) {
    reportAll(diagnostics, strict)
    throw new CorndogError(`${path} has no POD to show; start some with a command such as "=head1 NAME"`)
  }
  const linked = linkStandalone([toDocument(path, 'pl', [result])])
  if (reportAll([...diagnostics, ...linked.diagnostics].sort(byPosition), strict) !== 0) return 1

  const title = result.names?.[0] ?? basename(path)
  const section = given.text('section') ?? (/\.pm$/i.test(path) || title.includes('::') ? '3' : '1')
  const date = modified.toISOString().slice(0, 10)
  process.stdout.write(format.render({ ...linked.document, title }, { html, section, date }))
  return 0
}

export const command: Command = {
  name: 'candk pod',
  usage: 'FILE [--to html|text|man|markdown]',
  about: 'Prints the POD of a .pod file, a Perl module or a script.',
  operands: ['FILE'],
  flags: {
    to: { value: 'FORMAT', help: 'html (default), text, man or markdown' },
    section: { value: 'NUMBER', help: "The manual page's section (default: 3 for a module, otherwise 1)" },
    html: PAGE_FLAGS.html,
    strict: PAGE_FLAGS.strict,
  },
  run,
}
