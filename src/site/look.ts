import type { Block, Document } from '../model/document'
import { flatMapBlocks } from '../model/walk'
import type { Settings } from '../options'
import { ASSETS, type SiteFrame } from '../render/site-frame'

/** The files that the owner adds to a site. Each string is a path in the docs folder, and a key of `files`. */
export interface CustomFiles {
  logo?: string
  favicon?: string
  stylesheets: string[]
  scripts: string[]
  files: ReadonlyMap<string, Uint8Array>
}

export const NO_CUSTOM_FILES: CustomFiles = { stylesheets: [], scripts: [], files: new Map() }

/** The footer stands on every page, where an anchor of its own could meet one of the page's. */
function withoutAnchors(blocks: Block[]): Block[] {
  return flatMapBlocks(blocks, (block) => [block.type === 'heading' ? { ...block, id: undefined } : block])
}

/** `siteUrl` with a slash at its end, or the address of a folder below it. */
export function folderUrl(siteUrl: string | undefined, folder?: string): string | undefined {
  return siteUrl && new URL(siteUrl).href.replace(/\/*$/, folder ? `/${folder}/` : '/')
}

/** The part of a site's frame that its owner chooses. `footer` is linked already. */
export function lookOf(
  { css, cssUrl, links = {}, siteUrl, html }: Settings,
  custom: CustomFiles,
  footer: Document | undefined,
  versionFolder?: string,
): Pick<SiteFrame, 'stylesheets' | 'scripts' | 'icon' | 'logo' | 'links' | 'footer' | 'url'> {
  // `css` replaces the built-in stylesheet, and so does `cssUrl`. With both, the file comes last.
  const sheets = [...(css || !cssUrl ? [ASSETS.stylesheet] : []), ...custom.stylesheets]
  return {
    stylesheets: [...(cssUrl ? [{ url: cssUrl }] : []), ...sheets.map((file) => ({ file }))],
    scripts: custom.scripts,
    icon: custom.favicon ?? ASSETS.icon,
    logo: custom.logo,
    links: Object.entries(links),
    footer: footer && { blocks: withoutAnchors(footer.blocks), html },
    url: folderUrl(siteUrl, versionFolder),
  }
}
