import type { Search, SearchName, SearchResult } from './data'
import { icon, loadScript, pageUrl } from './dom'
import { element } from './element'
import { keyOfName, SEARCH_CHANGED, shardOf } from './names'

async function loadSearch(): Promise<Search | undefined> {
  await Promise.all([loadScript('search.js'), loadScript('search-data-0.js')])
  const parts = window.corndogSearchData ?? []
  await Promise.all(Array.from(parts, (loaded, part) => loaded ?? loadScript(`search-data-${part}.js`)))
  return window.corndogIndex?.(parts.flat())
}

/** The symbols of exactly this name, on a large site. `Owner.name` narrows them down. */
async function findByName(query: string, shards: SearchName[][]): Promise<SearchResult[]> {
  const [key, shard] = [keyOfName(query), shardOf(query)]
  if (!shards[shard]) await loadScript(`search-names-${shard}.js`)
  const isQualified = query.trim().replace(/\(\)?$/, '').length > key.length
  const names = (shards[shard] ?? []).filter(
    ([, name, owner]) => keyOfName(name) === key && (!isQualified || query.trim().startsWith(owner || name)),
  )
  // Overloads take one place.
  const unique = new Map(names.toReversed().map((one) => [one.slice(0, 3).join(), one]))
  return [...unique.values()].reverse().map(([page, name, owner, kind, anchor, shownPage]) => ({
    page,
    shownPage,
    section: [name, owner, kind, anchor, ''],
    terms: [],
  }))
}

/** How long typing must pause before a large site loads all its text. */
const PAUSE_MS = 700

/** The text around the first word that matched. */
function excerpt(text: string, terms: string[]): (Node | string)[] {
  const lower = text.toLowerCase()
  const term = terms.find((one) => lower.includes(one))
  if (!term) return [text.slice(0, 160)]
  const at = lower.indexOf(term)
  const from = at > 40 ? text.lastIndexOf(' ', at - 30) + 1 : 0
  return [
    from > 0 ? '…' : '',
    text.slice(from, at),
    element('mark', {}, text.slice(at, at + term.length)),
    text.slice(at + term.length, at + 160),
  ]
}

function resultLink(
  { page, shownPage = page, section: [name, owner, kind, anchor, text, importedAs], terms }: SearchResult,
  index: number,
): HTMLAnchorElement {
  const title = element(
    'span',
    {},
    element('strong', {}, owner ? `${owner}.${name}` : name),
    ' ',
    element(
      'small',
      {},
      kind === 'page' ? kind : importedAs ? `${kind} ${importedAs.split(' ')[0]}` : `${kind} in ${shownPage}`,
    ),
  )
  const attributes = {
    class: 'k-result',
    role: 'option',
    id: `k-result-${index}`,
    tabindex: '-1',
    href: pageUrl(page, anchor),
  }
  return element('a', attributes, title, element('span', { class: 'k-result-text' }, ...excerpt(text, terms)))
}

function createDialog(): HTMLDialogElement {
  const input = element('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Search names and text',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    'aria-label': 'Search',
    'aria-autocomplete': 'list',
    'aria-controls': 'k-results',
    'aria-expanded': 'false',
  })
  const list = element('div', {
    class: 'k-results',
    id: 'k-results',
    role: 'listbox',
    'aria-label': 'Results',
    hidden: '',
  })
  const status = element('p', { class: 'k-search-status', role: 'status' }, 'Loading…')
  const dialog = element('dialog', { class: 'k-search', 'aria-label': 'Search' }, input, list, status)
  let links: HTMLAnchorElement[] = []
  let selected = 0
  let search: Search | undefined

  function select(index: number): void {
    selected = links.length > 0 ? (index + links.length) % links.length : 0
    for (const [at, link] of links.entries()) link.setAttribute('aria-selected', String(at === selected))
    input.setAttribute('aria-activedescendant', links[selected]?.id ?? '')
    links[selected]?.scrollIntoView({ block: 'nearest' })
  }

  function show(results: SearchResult[]): void {
    links = results.map(resultLink)
    list.replaceChildren(...links)
    list.hidden = links.length === 0
    input.setAttribute('aria-expanded', String(links.length > 0))
    status.textContent =
      links.length > 0
        ? '↑ ↓ to choose, Enter to open, Esc to close'
        : input.value.trim()
          ? search
            ? 'Nothing found'
            : 'Loading…'
          : 'Type to search'
    select(0)
  }

  let loading: Promise<void> | undefined
  let pause: ReturnType<typeof setTimeout> | undefined
  let named: Promise<unknown> | undefined
  const loadAll = (): Promise<void> =>
    (loading ??= loadSearch().then(
      (loaded) => {
        search = loaded
        // The list does not change under a reader who has begun to choose from it.
        if (selected === 0) update()
      },
      () => status.replaceChildren('The search data could not be loaded'),
    ))

  function update(): void {
    const query = input.value
    if (search) show(search(query))
    else if (window.corndogNames) {
      clearTimeout(pause)
      pause = setTimeout(loadAll, PAUSE_MS)
      named = findByName(query, window.corndogNames).then(
        (found) => search || input.value !== query || show(found),
        loadAll,
      )
    }
  }

  if (window.corndogNames) show([])
  else void loadAll()

  addEventListener(SEARCH_CHANGED, async () => {
    await Promise.all([loading, named])
    search = loading = window.corndogSearchData = undefined
    window.corndogNames &&= []
    selected = 0
    if (window.corndogNames) update()
    else await loadAll()
  })

  /** A quick typist may press Enter before the data is there. */
  async function open(): Promise<void> {
    await named
    if (links.length === 0) await loadAll()
    if (dialog.open) links[selected]?.click()
  }

  input.addEventListener('input', update)
  input.addEventListener('keydown', (event) => {
    if (event.isComposing || !/^(?:ArrowDown|ArrowUp|Enter)$/.test(event.key)) return
    event.preventDefault()
    if (event.key === 'Enter') void open()
    else select(selected + (event.key === 'ArrowDown' ? 1 : -1))
  })
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target as Element).closest('a')) dialog.close()
  })
  return document.body.appendChild(dialog)
}

/** The search opens with this button, `/` or Ctrl-K, and loads its data the first time. */
export function searchButton(): HTMLElement {
  let dialog: HTMLDialogElement | undefined
  const open = (): void => {
    dialog ??= createDialog()
    if (!dialog.open) dialog.showModal()
    dialog.querySelector('input')?.select()
  }
  addEventListener('keydown', (event) => {
    const isTyping = (event.target as Element).closest?.(
      'dialog[open] input, main :is(input, textarea, [contenteditable])',
    )
    const isCommand = event.ctrlKey || event.metaKey
    if (!(isCommand ? event.key.toLowerCase() === 'k' : event.key === '/' && !isTyping)) return
    event.preventDefault()
    open()
  })
  const button = element(
    'button',
    { type: 'button', class: 'k-button k-search-button', 'aria-label': 'Search', 'aria-keyshortcuts': '/ Control+K' },
    icon('M10.5 17a6.5 6.5 0 1 0 0-13 6.5 6.5 0 0 0 0 13zM20 20l-4.8-4.8'),
    element('span', {}, 'Search'),
    element('kbd', { 'aria-hidden': 'true' }, '/'),
  )
  button.addEventListener('click', open)
  return button
}
