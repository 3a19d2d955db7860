// The script of a page that has moved. It goes on to the new page, and to where the anchor in the address is now.
const link = document.querySelector<HTMLAnchorElement>('#k-moved')

function anchorInAddress(): string {
  try {
    return decodeURIComponent(location.hash.slice(1))
  } catch {
    return ''
  }
}

if (link) {
  const { anchors: table = '[]', keepsAnchors } = link.dataset
  const anchors = new Map<string, string>(JSON.parse(table))
  const anchor = anchorInAddress()
  // TypeDoc numbers a member's signatures, and its older versions keep the letter case and put the owner first.
  const tries =
    keepsAnchors === undefined ? [anchor, anchor.replace(/^.*\./, '').replace(/-\d+$/, '').toLowerCase()] : [anchor]
  const known = tries.map((one) => anchors.get(one)).find(Boolean)
  const url = new URL(known ?? link.href, location.href)
  if (!known && anchor && keepsAnchors !== undefined) url.hash = location.hash
  url.search = location.search
  location.replace(url)
}

export {}
