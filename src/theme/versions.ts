// The version switch and the notice on an old version. Both come from scripts at the root of the docs folder, which
// every build writes anew, so a page knows of the versions that came after it.
import type { ListedVersion, VersionPlaces } from './data'
import { loadScript, pageUrl } from './dom'
import { element } from './element'
import { placesScriptOf, VERSIONS_SCRIPT } from './version-files'

const ownFolder = document.currentScript?.dataset.version

/** From this version's assets to the root's. */
const SHARED = '../../corndog-assets/'

async function placesOf(folder: string): Promise<VersionPlaces> {
  if (!window.corndogPlaces?.[folder]) await loadScript(SHARED + placesScriptOf(folder)).catch(() => {})
  return window.corndogPlaces?.[folder] ?? { pages: [], exports: [] }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** Hosts such as GitHub Pages also serve a page without its `.html`, and an index as its folder. */
const pageOfPath = (path: string): string =>
  decoded(path)
    .replace(/\.html$/, '')
    .replace(/\/$/, '/index')

/** The address in another version of what the reader is looking at, or else of that version's index. */
async function addressIn(other: ListedVersion, own: ListedVersion): Promise<string> {
  const [here, there] = await Promise.all([placesOf(own.folder), placesOf(other.folder)])
  const base = pageOfPath(new URL('.', pageUrl('index')).pathname).replace(/index$/, '')
  const page = pageOfPath(location.pathname).slice(base.length)
  const anchor = decoded(location.hash.slice(1))
  const url = (to: string, id = ''): string => pageUrl(`../${other.folder}/${to}`, id)

  // An export's page lies under the first entry that has it, which may be another one in the other version.
  const onPage = here.exports.filter(([, , at]) => at === page)
  const pointedAt = onPage.filter(([, , , id]) => id && `${anchor}-`.startsWith(`${id}-`))
  const shown = pointedAt.length > 0 ? pointedAt : onPage
  const namesakes = there.exports.filter(([, name]) => name !== 'default' && shown.some((one) => one[1] === name))
  // A namesake that this version has too is another export, and not this one in a new place.
  const moved = namesakes.filter(([entry, name]) => !here.exports.some((one) => one[0] === entry && one[1] === name))
  const same =
    there.exports.find(([entry, name]) => shown.some((one) => one[0] === entry && one[1] === name)) ??
    (new Set(moved.map(([, , at]) => at)).size === 1 ? moved[0] : undefined)
  if (same) return url(same[2], anchor)
  return onPage.length === 0 && there.pages.includes(page) ? url(page, anchor) : url(other.index)
}

function versionSwitch(versions: ListedVersion[], own: ListedVersion): HTMLElement {
  const options = versions.map(({ folder, release }) => element('option', { value: folder }, release))
  const select = element('select', { class: 'k-version-switch', 'aria-label': 'Version' }, ...options)
  const reset = (): void => {
    select.value = own.folder
  }
  reset()
  // The Back button brings the page back as it was left, with the other version chosen.
  addEventListener('pageshow', reset)
  select.addEventListener('change', async () => {
    const other = versions[select.selectedIndex]
    if (other && other !== own) location.assign(await addressIn(other, own))
  })
  return select
}

function notice(own: ListedVersion, newest: ListedVersion): HTMLElement {
  const href = pageUrl(`../${newest.folder}/${newest.index}`)
  const link = element('a', { href }, `Go to ${newest.release}`)
  const aim = async (): Promise<void> => link.setAttribute('href', await addressIn(newest, own))
  void aim()
  addEventListener('hashchange', aim)
  const what = own.status === 'old' ? 'an old version' : 'a prerelease'
  const text = `These are the docs of ${what}, ${own.release}. `
  return element('p', { class: 'k-aid k-version-notice', role: 'note' }, text, link, '.')
}

/** Adds the switch before `next` in the title bar. A version's folder that was copied away alone has none. */
export async function showVersions(bar: Element, next: Element): Promise<void> {
  if (!ownFolder) return
  await loadScript(SHARED + VERSIONS_SCRIPT).catch(() => {})
  const versions = window.corndogVersions ?? []
  const own = versions.find(({ folder }) => folder === ownFolder)
  const newest = versions.find(({ status }) => status === 'newest')
  if (!own || !newest) return
  for (const label of bar.querySelectorAll('.k-version')) if (label.textContent === own.release) label.remove()
  next.before(versionSwitch(versions, own))
  if (own !== newest) document.getElementById('k-content')?.prepend(notice(own, newest))
}
