import { buildSite } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'
import { contentOf, plainText, select } from '../support/outline.js'

export const JSDOC = { dialects: ['corndog', 'jsdoc'] }

/** The text of each file of the site of `sources`, and its warnings as `file:line message`. */
export async function build(sources, options = {}) {
  const site = await buildSite({ root: folderWith(sources), title: 'Site', write: false, ...options })
  const warnings = site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)
  return { files: textOf(site.files), warnings }
}

/** All the text below a node, generated text included. */
export const shownText = (node) => (node.tag ? node.children.map(shownText).join('') : node)

/** The links inside the elements of a class, as `text href`. */
export function linksIn(node, selector) {
  return select(typeof node === 'string' ? contentOf(node) : node, selector)
    .flatMap((element) => select(element, 'a'))
    .map((link) => `${plainText(link)} ${link.attributes.href}`)
}

/** The section of the symbol that has an anchor. */
export function symbolAt(html, id) {
  return select(contentOf(html), '.k-symbol').find((one) => select(one, '*').some((node) => node.attributes.id === id))
}

/** A class in Corndog's markers. A member is its signature, or that and its text. */
export function marked(head, text, ...members) {
  const comment = (words, indent) => (words ? `${indent}//-== ${words}\n\n` : '')
  const member = ([signature, words]) => `  //-== @method\n  ${signature} {\n${comment(words, '    ')}  }\n`
  return `//-== @class\nclass ${head} {\n${comment(text, '  ')}${members.map((one) => member([one].flat())).join('')}}\n`
}

export const markedFunction = (signature, text = 'Text.') =>
  `//-== @method\nfunction ${signature} {\n  //-== ${text}\n}\n`
