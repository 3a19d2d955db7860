import { expect, test } from 'vitest'
import { extract, parse } from '../../src/api.ts'
import { decode } from '../../src/source/decode.ts'

const bytes = (text) => Buffer.from(text, 'latin1')
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', 'py', Buffer.from('#-== é😀'), 'é😀'],
  ['UTF-8 with a mark', 'bat', Buffer.from('\ufeffREM -== é'), 'é'],
  ['a string with a mark', 'bat', '\ufeffREM -== é', 'é'],
  ['UTF-16LE', 'py', utf16('\ufeff#-== é\r\n# 😀'), 'é\n😀'],
  ['UTF-16BE', 'py', utf16('\ufeff#-== é').swap16(), 'é'],
  ['coding:', 'py', bytes('#!/bin/python\n# -*- coding: koi8-r -*-\n#-== \xc4\xc1'), 'да'],
  ["Python's name", 'py', bytes('# coding=latin_1\r#-== \xe9'), 'é'],
  ["Python's name with a part", 'py', bytes('# coding: iso8859_2\n#-== \xb1'), 'ą'],
  ['=encoding', 'pl', bytes('#-== \x82\xa0\n\n=encoding shiftjis\n\n=cut'), 'あ'],
  ['<meta charset>', 'html', bytes('\n\n<meta charset="windows-1251"><!-- -== \xe4\xe0 -->'), 'да'],
  ['@charset', 'css', bytes('@charset "iso-8859-15";/* -== \xa4 */'), '€'],
  ['the XML declaration', 'xml', bytes('<?xml version="1.0" encoding="ISO-8859-2"?><!-- -== \xb1 -->'), 'ą'],
  ['UTF-8 before a declaration', 'py', Buffer.from('# coding: latin-1\n#-== é'), 'é'],
  ['a NUL in a string', 'js', bytes('const prefix = "\0"\n//-== a'), 'a'],
  ['mixed line ends', 'py', bytes('#-== a\r# b\r\n# c\n'), 'a\nb\nc'],
])('reads %s', (_, extension, content, text) => {
  expect(extract(`a.${extension}`, content)).toEqual({ text: `${text}\n`, diagnostics: [] })
})

test.each([
  ['\r\n#-== \x93\x80\x94', /declares no encoding/],
  ['# coding: nonsense\n#-== \x93\x80\x94', /cannot be read as nonsense/],
  ['# coding: utf-8\r#-== \x93\x80\x94', /cannot be read as utf-8/],
])('falls back on Windows-1252 for %j', async (source, message) => {
  const diagnostics = [{ line: 2, column: 6, message: expect.stringMatching(message) }]
  expect(extract('a.py', bytes(source))).toMatchObject({ text: '“€”\n', diagnostics })
  expect(await parse('a.py', bytes(source))).toMatchObject({ diagnostics })
})

test.each(['# \xe9 without a marker', '\x89PNG\0\0\n#-== no', '\x89PNG\0\n#-== not text', '\0\0\0\n#-== no', ''])(
  'says nothing about %j',
  async (source) => {
    expect(extract('a.py', bytes(source))).toEqual({ text: '', diagnostics: [] })
    expect(await parse('a.py', bytes(source))).toEqual({ diagnostics: [] })
  },
)

test('a stray byte in UTF-8 spoils one character, whatever other encoding is named', () => {
  const bytes = Buffer.concat([Buffer.from('お茶を淹れる、お湯を注ぐ\nca'), Buffer.from([0xe9]), Buffer.from(' é')])
  for (const encoding of [undefined, 'shift_jis'])
    expect(decode(bytes, encoding)).toMatchObject({
      text: 'お茶を淹れる、お湯を注ぐ\nca\ufffd é',
      warning: { line: 2, column: 3 },
    })
})

test.each([
  ['shift_jis', '82a89283', 'お茶'],
  ['gbk', 'c2ccb2e8', '绿茶'],
  ['windows-1251', 'f7e0e9', 'чай'],
])('a file in %s needs the option, which the warning names', async (encoding, hex, text) => {
  const bytes = Buffer.concat([Buffer.from('#-== '), Buffer.from(hex, 'hex')])
  expect(extract('a.py', bytes, { encoding })).toEqual({ text: `${text}\n`, diagnostics: [] })
  expect(await parse('a.py', bytes, { encoding })).toMatchObject({
    document: { blocks: [{ content: [{ text }] }] },
    diagnostics: [],
  })
  expect(extract('a.py', bytes).diagnostics[0].message).toContain('the option "encoding"')
  expect(extract('a.py', `#-== ${text}`, { encoding }).text).toBe(`${text}\n`)
})
