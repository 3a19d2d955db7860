// The files that list a Markdown site: its index, llms.txt, llms-full.txt and the sidebar.
import type { Block } from '../../model/document'
import { summarizeProse } from '../../model/prose'
import type { RenderContext } from '../context'
import { escapeHtml } from '../html/template'
import { HEADER } from '../json'
import type { ExportList } from '../main-exports'
import { branchesOf, entryLists, fileGroups, type Navigation, type NavigationExport } from '../navigation'
import { byFolder, folderHeading, type ListedPage, type SiteFrame } from '../site-frame'
import { encodePath, MARKDOWN_MARK, relativeUrl, targetUrl } from '../urls'
import { markdownPage } from '.'
import { escapeStart, escapeText, link } from './syntax'

type Row = { page: string; id?: string; summary: string } & ({ title: string } | { name: string })

function groupsOf(navigation: Navigation): [heading: string, pages: ListedPage[]][] {
  if (navigation.entries.length > 0) return fileGroups(navigation)
  return [...byFolder(navigation.files)]
    .filter(([, pages]) => pages.length > 0)
    .map(([folder, pages]) => [folderHeading(folder, pages), pages])
}

function section(heading: string, rows: Row[], from: string): string {
  const line = (row: Row): string =>
    `- ${link(escapeText('title' in row ? row.title : row.name), targetUrl(from, row, 'md'))}${row.summary && `: ${escapeText(row.summary)}`}`
  return rows.length > 0 ? `## ${escapeText(heading)}\n\n${rows.map(line).join('\n')}` : ''
}

export function renderMarkdownIndex(
  title: string,
  description: Block[],
  navigation: Navigation,
  exports: ExportList[],
  context: RenderContext,
): string {
  const [api = '', ...more] = entryLists(navigation).map(({ heading, rows }) =>
    section(
      heading,
      rows.map((row) => (row.note ? { ...row, summary: `${row.summary} (${row.note})`.trim() } : row)),
      context.page,
    ),
  )
  const hasJump = api !== '' && description.some(({ type }) => type === 'heading')
  return markdownPage(
    title,
    { blocks: description, language: '' },
    context,
    hasJump ? link('API reference', '#k-api') : '',
    [
      hasJump ? api.replace('## ', '## <a id="k-api"></a>') : api,
      ...more,
      ...exports.map(({ heading, rows }) => section(heading, rows, context.page)),
      ...groupsOf(navigation).map(([heading, pages]) => section(heading, pages, context.page)),
    ],
  )
}

/** These files must start with their title, so the mark that they are ours comes last. */
const signed = (parts: string[]): string => `${[...parts, MARKDOWN_MARK].filter(Boolean).join('\n\n')}\n`

/** The site's table of contents for language models, as llmstxt.org lays it out. */
export function renderLlms({ title, index }: SiteFrame, description: Block[], navigation: Navigation): string {
  const summary = summarizeProse(description)
  const { entries } = navigation
  return signed([
    `# ${escapeText(title)}`,
    summary && `> ${escapeStart(escapeText(summary))}`,
    ...groupsOf(navigation).map(([heading, pages]) => section(heading, pages, index)),
    ...entries.map((entry) => section(entry.name, [entry, ...entry.exports], index)),
    section(
      'Optional',
      entries.flatMap(({ unexported }) => unexported),
      index,
    ),
  ])
}

/** Every page once, in the order of llms.txt. */
export function readingOrder({ files, entries }: Navigation, all: ListedPage[]): string[] {
  const listed = [...files, ...entries.flatMap((entry) => [entry, ...entry.exports]), ...all]
  return [...new Set(listed.map(({ page }) => page))]
}

/** All the Markdown in one file. Each page is preceded by its path, from which its relative links start. */
export function renderLlmsFull(title: string, pages: [page: string, markdown: string][]): string {
  const parts = pages.map(
    ([page, markdown]) =>
      `---\n\nFile: ${relativeUrl('', `${page}.md`)}\n\n${markdown.replace(MARKDOWN_MARK, '').trim()}`,
  )
  return signed([`# ${escapeText(title)}`, ...parts])
}

/** An item of VitePress's sidebar. VitePress reads `text` as HTML. */
interface SidebarItem {
  text: string
  link?: string
  collapsed?: boolean
  items?: SidebarItem[]
}

export function renderSidebar({ index, withoutIndex }: SiteFrame, navigation: Navigation): string {
  const item = (text: string, page: string): SidebarItem => ({ text: escapeHtml(text), link: encodePath(`${page}.md`) })
  const group = (text: string, collapsed: boolean, items: SidebarItem[]): SidebarItem[] =>
    items.length > 0 ? [{ text: escapeHtml(text), collapsed, items }] : []
  const named = (list: NavigationExport[]): SidebarItem[] =>
    list.map(({ name, page, anchor }) => ({
      text: escapeHtml(name),
      link: encodePath(`${page}.md`) + (anchor ? `#${anchor}` : ''),
    }))
  const branches = branchesOf(navigation)
  const items = [
    ...(withoutIndex ? [] : [item('Overview', index)]),
    ...groupsOf(navigation).flatMap(([heading, pages]) =>
      group(
        heading,
        false,
        pages.map(({ title, page }) => item(title, page)),
      ),
    ),
    // VitePress itself opens the groups that hold the current page.
    ...branches.flatMap(({ name, page, groups, unexported }) =>
      group(name, branches.length > 1, [
        ...(page === undefined ? [] : [item('Overview', page)]),
        ...groups.flatMap(([heading, listed]) =>
          heading ? group(heading, groups.length > 1, named(listed)) : named(listed),
        ),
        ...group('Not exported', true, named(unexported)),
      ]),
    ),
  ]
  return `${JSON.stringify({ ...HEADER, items })}\n`
}
