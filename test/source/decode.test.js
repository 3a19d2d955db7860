import { expect, test } from 'vitest'
import { extract, parse } from '../../src/api.ts'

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
