// Only the dev server adds this script. It asks for the page's version instead of holding a connection open: a browser
// has six connections to a host, and open pages of the docs must not use up the app's.
import { SEARCH_CHANGED } from './names'

const INTERVAL_MS = 400
const SCROLL_KEY = `corndog-scroll ${location.pathname}`

const { src, dataset } = document.currentScript as HTMLScriptElement
const address = new URL(`live?search&page=${encodeURIComponent(dataset.page ?? '')}`, src)
let searchVersion: string | undefined

async function check(): Promise<void> {
  const response = document.hidden ? undefined : await fetch(address).catch(() => undefined)
  const [page, search] = response?.ok ? (await response.text()).split(' ') : [dataset.version, searchVersion]
  if (page === dataset.version) {
    if (search !== searchVersion) dispatchEvent(new Event(SEARCH_CHANGED))
    searchVersion = search
    setTimeout(check, INTERVAL_MS)
    return
  }
  sessionStorage.setItem(SCROLL_KEY, String(scrollY))
  location.reload()
}

// A browser that reloads an address with an anchor may go back to the anchor.
addEventListener('load', () => {
  const position = sessionStorage.getItem(SCROLL_KEY)
  sessionStorage.removeItem(SCROLL_KEY)
  if (position !== null) scrollTo(0, Number(position))
})
setTimeout(check, INTERVAL_MS)
