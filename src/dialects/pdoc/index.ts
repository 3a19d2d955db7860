import type { Reporter } from '../../model/diagnostic'
import type { Block, Inline } from '../../model/document'
import { summarize } from '../../model/plain-text'
import { rewriteBlocks } from '../../model/walk'
import { dedent } from '../../source/lines'
import { type PerlDeclaration, type PerlFile, type PerlPackage, type PerlSub, readPerl } from '../../source/perl'
import type { Parse } from '../dialect'
import { isClass, packageSymbol, perlSymbol } from '../perl-symbols'
import { HTML_TARGET, parse as parsePod, readPod } from '../pod'
import { withoutNotices } from '../pod/summary'
import { withBodyApart } from './headings'
import { append, sortPod } from './sections'

/** A sub's source holds that of the subs inside it, so showing every level would take quadratic space. */
const MOST_NESTING = 50

function sourceOf(sub: PerlSub, text: string, { lines }: PerlFile, report: Reporter): Block[] {
  const { name, start, end, line, depth } = sub
  if (depth === MOST_NESTING)
    report.warn(
      { line },
      `subs nest more than ${MOST_NESTING} deep, so ${name} shows only in the source around it; close the outer ones`,
    )
  if (depth >= MOST_NESTING) return []
  const indent = /^[ \t]*/.exec(text.slice(lines.startOf(line), start).slice(0, 200))?.[0] ?? ''
  const code = dedent((indent + text.slice(start, end)).split('\n')).join('\n')
  return [{ type: 'codeblock', code, language: 'pl', folded: 'Source', line }]
}

function section(title: string, body: Block[]): Block[] {
  const content: Inline[] = [{ type: 'text', text: title }]
  return body[0] ? [{ type: 'heading', level: 1, content, listed: true, line: body[0].line }, ...body] : []
}

const code = (text: string): Inline => ({ type: 'code', text })

function moduleLink(name: string, line: number): Inline {
  return { type: 'reference', name, optional: true, children: [code(name)], line }
}

/** The names that each package has of one kind. With several packages, each gets a row. */
function facts(
  packages: PerlPackage[],
  namesOf: (one: PerlPackage) => Iterable<string>,
  show: (name: string, line: number) => Inline,
): Block[] {
  const rows = packages.flatMap((one) => {
    const { name, line = 1 } = one
    const content = [...new Set(namesOf(one))]
      .flatMap((member): Inline[] => [{ type: 'text', text: ', ' }, show(member, line)])
      .slice(1)
    return content.length > 0 ? [{ name, body: [{ type: 'paragraph', content, line } satisfies Block], line }] : []
  })
  if (!rows[0] || packages.filter(isClass).length === 1) return rows.flatMap(({ body }) => body)
  return [{ type: 'definitions', kind: 'def', rows, line: rows[0].line }]
}

export const parse: Parse = (source, report, settings) => {
  const file = /\.pod$/i.test(source.path) ? undefined : readPerl(source.text)
  const names = file?.packages.flatMap(({ name, line }) => (line === undefined || name === 'main' ? [] : name)) ?? []
  if (!file || !names[0]) return parsePod(source, report, settings)

  const plain = readPod(source, report, HTML_TARGET, withBodyApart)
  const subs = file.declarations.filter((one) => one.kind === 'sub')
  const pod = sortPod(plain?.blocks ?? [], subs)
  const members = new Map<PerlPackage, PerlDeclaration[]>()
  for (const one of file.declarations) append(members, one.owner).push(one)
  const packages = file.packages.filter((one) => isClass(one) || one.name === 'main')
  const variablesOf = (owner: PerlPackage): string[] =>
    append(members, owner).flatMap(({ kind, name }) => (kind === 'variable' ? name : []))
  const method = (sub: PerlSub): Block[] => {
    const body = [
      ...(pod.subs.get(sub) ?? []),
      ...(settings.sourcePages ? sourceOf(sub, source.text, file, report) : []),
    ]
    return [...(pod.groups.get(sub) ?? []), perlSymbol(sub, file, body)]
  }
  const methods = file.packages.flatMap((owner) => [
    ...(isClass(owner) ? [packageSymbol(owner)] : []),
    ...append(members, owner).flatMap((one) => (one.kind === 'sub' ? method(one) : [])),
  ])

  const page = [
    section('Summary', pod.summary),
    section(
      'Included modules',
      facts(packages, (one) => one.modules, moduleLink),
    ),
    section('Package variables', facts(packages, variablesOf, code)),
    section(
      'Inherit',
      facts(packages, (one) => one.parents, moduleLink),
    ),
    section('Synopsis', pod.synopsis),
    section('Description', pod.description),
    section('General documentation', pod.general),
    section('Methods', methods),
  ].flat()
  const known = [...new Set([...names, ...(plain?.names ?? [])])]
  const isOwn = new Set(['', ...known])
  const blocks = rewriteBlocks(page, {
    image: (image) => image,
    inline(node) {
      if (node.type !== 'reference' || !isOwn.has(node.name)) return node
      const section = pod.renamed.get(node.section ?? '')
      return section ? { ...node, section } : node
    },
  })
  // The first paragraph of a page without NAME or DESCRIPTION is a list of modules, which is no summary.
  const summary = plain?.summary ?? summarize([pod.summary, pod.description, pod.general].flatMap(withoutNotices))
  const title = plain?.names?.find((name) => names.includes(name)) ?? names[0]
  return { ...plain, language: 'pl', title, names: known, summary, blocks }
}
