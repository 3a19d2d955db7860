import { extensionOf, fileNameProblem, folderOf, joinPaths, nameOf, withoutExtension } from '../base/paths'
import { shortHash } from '../model/anchors'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { Document } from '../model/document'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'

/**
 * A name that every file system, bundler and host accepts. webpack cuts a name at `?` and `#`, servers disagree
 * about `%`, and GitHub Pages hides what starts with `_`, `.` or `~`.
 */
function safeName(name: string): string {
  if (/^(?!con|prn|aux|nul|com|lpt)[a-z\d][\w.-]{0,58}\w$/i.test(name)) return name
  const plain = name.normalize('NFC').replace(/[<>:"\\|?*#%\p{Cc}\p{Cs}]|[. ]$/gu, '-')
  const short =
    plain.length > 60 && Buffer.byteLength(plain) > 200
      ? `${[...plain].slice(0, 45).join('')}-${shortHash(plain)}`
      : plain
  return /^[_.~]/.test(short) || (/^(?:con|prn|aux|nul|com|lpt)/i.test(short) && fileNameProblem(short))
    ? `x${short}`
    : short
}

/** A folder outside the root goes under `external`. No folder may be named like a page or like our own. */
function safeFolder(folder: string): string[] {
  const names = folder
    .replace(/^(?:\.\.(?:\/|$)|[a-z]:(?:\/|$))+/i, 'external/')
    .split('/')
    .filter(Boolean)
  return names.map((name, depth) => {
    const isTaken = /\.(?:html|md|json)$/i.test(name) || (depth === 0 && name.toLowerCase() === ASSET_FOLDER)
    return isTaken ? `${safeName(name)}-folder` : safeName(name)
  })
}

export function safePage(folder: string, name: string): string {
  return [...safeFolder(folder), safeName(name)].join('/')
}

export function leavesBase(path: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[a-z]:)/i.test(path)
}

/** The page that a document asks for: its own path, unless `@outdir` or `@file` say otherwise. */
export function wantedPage({ path, file, outdir, guide }: Document, diagnostics: Diagnostic[]): string {
  let folder = folderOf(path)
  if (outdir) {
    const written = outdir.value.replaceAll('\\', '/')
    if (!leavesBase(written) && !leavesBase(joinPaths(written))) folder = joinPaths(written)
    else {
      const message = `@outdir ${quote(outdir.value)} leads outside the docs folder, so the page takes its default place`
      diagnostics.push(diagnostic('warning', path, outdir, message))
    }
  }
  // A guide loses its extension, because VitePress takes a link to `setup.md.md` for a dead one.
  const own = guide ? withoutExtension(nameOf(path)) : nameOf(path)
  const name = guide && !folder && /^index$/i.test(own) ? `${own}-guide` : own
  return safePage(folder, file?.value ?? name)
}

/** The source page that a file's exports share. Two files never have the same, even where letter case does not count. */
export function sharedSourceOf(path: string): string {
  return `${safePage(folderOf(path), nameOf(path))}-${shortHash(path)}`
}

/** Where the copy of an image goes. Two images never share a copy, even where letter case does not count. */
export function imageAsset(path: string): string {
  return `${ASSETS.images}/${safeName(withoutExtension(nameOf(path)))}-${shortHash(path)}.${extensionOf(path)}`
}

/** Hands out output names. Names that differ only in letter case are one name. */
export interface Claims {
  /** The wanted name, or the first free one like it with who holds the wanted one. */
  claim(wanted: string, by: string): { name: string; heldBy?: string }
}

/** `holder` says what else, such as a file of the user's, already has a name. */
export function createClaims(holder: (name: string) => string | undefined): Claims {
  const holders = new Map<string, string>()
  const lastNumbers = new Map<string, number>()
  const holderOf = (name: string): string | undefined => holders.get(name.toLowerCase()) ?? holder(name)
  return {
    claim(wanted, by) {
      const heldBy = holderOf(wanted)
      let name = wanted
      if (heldBy) {
        let number = lastNumbers.get(wanted) ?? 1
        do name = `${wanted}-${++number}`
        while (holderOf(name))
        lastNumbers.set(wanted, number)
      }
      holders.set(name.toLowerCase(), by)
      return { name, heldBy }
    },
  }
}

export function collisionMessage(wanted: string, heldBy: string, name: string): string {
  return `the output name ${quote(wanted)} is taken by ${heldBy}, so this text goes to ${quote(name)}`
}
