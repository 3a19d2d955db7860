import { describe, expect, test } from 'vitest'
import { parse } from '../../src/api.ts'

const LEADERS = { py: '#', rb: '#', sh: '#', pl: '#', sql: '--', lua: '--', php: '<?php //' }

async function symbolsIn(extension, source) {
  const { document, diagnostics } = await parse(`a.${extension}`, source, { dialects: ['corndog'] })
  expect(diagnostics).toEqual([])
  return document.blocks
}

/** A symbol in short: `static Parent.name(a, b) < Base`. With no brackets, its parameters are unknown. */
function outline(symbol) {
  const name = [symbol.parent, symbol.name].filter(Boolean).join('.')
  const parameters = symbol.parameters ? `(${symbol.parameters.join(', ')})` : ''
  return `${symbol.static ? 'static ' : ''}${name}${parameters}${symbol.extends ? ` < ${symbol.extends.join(', ')}` : ''}`
}

/** Each row is code, its outline and its signature. In code without a third column, `¦` ends the signature. */
const METHODS = {
  ts: [
    ['export default async function* (a, ...b)¦ {}', 'default(a, b)'],
    ['function f<T extends (a: 1) => 2>(b: Map<T, 1>, c = [1, 2])¦ {}', 'f(b, c)'],
    ['function f(a): { b: 1 }¦ {}', 'f(a)'],
    ['function f(a): () => { b: 1 }¦ {}', 'f(a)'],
    ['function f(a): asserts a is { b: 1 }¦ {}', 'f(a)'],
    ['function f({ a, b }: C)¦ {}', 'f'],
    ['function f(a = b<c, d)¦ {}', 'f(a, d)'],
    ["function f(a = \")\", b = `,`, c = '\\',')¦ {}", 'f(a, b, c)'],
    ['const f = async <T,>(a: T): Promise<T>¦ => a', 'f(a)'],
    ['const f = a¦ => a', 'f'],
    ['const f: F<1> = (a)¦ => a', 'f(a)'],
    ['const f: (a: 1) => 2 = (b)¦ => b', 'f(b)'],
    ['const f = (a + b) * 2¦', 'f'],
    ['const f = wrap(a, b)¦', 'f'],
    ['const f = wrap((a) => {\n})', 'f', 'const f = wrap((a) => …)'],
    ['@A({\n  b: 1,\n})\n@c.d\nstatic async f(@E() a, b?: 1) {}', 'static f(a, b)', 'static async f(a, b?: 1)'],
    ['constructor(private readonly a: A)¦ {}', 'constructor(a)'],
    ['get size(): number¦ {}', 'size()'],
    ['static #f = (a)¦ => {}', 'static #f(a)'],
    ['f?(a: 1): void¦;', 'f(a)'],
    ['*[Symbol.iterator]()¦ {}', '[Symbol.iterator]()'],
    ['f: async (a: A): Promise<B>¦ => {\n},', 'f(a)'],
    ['f: (a)¦ => a,\ng: 1,', 'f(a)'],
    ['f: (a: A) => void¦', 'f(a)'],
    ['use (a)¦ {}', 'use(a)'],
    ['function f(\n  a, /* b */\n  c,\n)\n{}', 'f(a, c)', 'function f(a, c)'],
  ],
  js: [
    ['A.prototype.f = function (a)¦ {}', 'A.f(a)'],
    ['module.exports.f = (a)¦ => a', 'f(a)'],
    ['f: function (a)¦ {},', 'f(a)'],
    ['f: (a)¦ => a + 1,', 'f(a)'],
    ['f(a)¦ {},\ng() {}', 'f(a)'],
    ['export default (a)¦ => a', 'default(a)'],
  ],
  py: [
    [
      '@a.b(1)\nasync def f(\n  a: dict[str, int] = {},\n  *, b,\n) -> "C":',
      'f(a, b)',
      'async def f(a: dict[str, int] = {}, *, b) -> "C"',
    ],
    ['def f(a, /, *b)¦: pass', 'f(a, b)'],
    ['def f(a, **b)¦:', 'f'],
    ['def f[T: (int, str)](a: T)¦:', 'f(a)'],
    ['def f(a=lambda b, c: 1)¦:', 'f'],
  ],
  java: [
    [
      '@A("b")\npublic static <T> List<T> f(final int[] a, T... b)\n  throws E\n{',
      'static f(a, b)',
      'public static <T> List<T> f(final int[] a, T... b) throws E',
    ],
    ['Map<A, B> f(int a[])¦;', 'f(a)'],
  ],
  go: [
    ['func (s *S[T]) F(a, b int, c ...interface{}) (int, error)¦ {', 'S.F(a, b, c)'],
    ['func F[T any](a func(int) T, b <-chan T) map[string]struct{}¦ {', 'F(a, b)'],
    ['F(int, string) error¦\nG()', 'F'],
  ],
  rs: [
    [
      "#[inline]\npub(crate) fn f<'a>(mut a: &'a str, b: &'a u8) -> u8 {",
      'f(a, b)',
      "pub(crate) fn f<'a>(mut a: &'a str, b: &'a u8) -> u8",
    ],
    ['fn f<T>(a: T)\nwhere\n  T: A,\n{', 'f(a)', 'fn f<T>(a: T) where T: A'],
    ['fn f((a, b): (u8, u8))¦ {', 'f'],
  ],
  c: [
    ['static char *\nf(const char *a, int b[N])\n{', 'static f(a, b)', 'static char * f(const char *a, int b[N])'],
    ['int f(void)¦;', 'f()'],
    ['int f(int, char *)¦;', 'f'],
    ['void f(int (*a)(int b), int c)¦;', 'f(a, c)'],
    ['int f(const char *a, ...)¦;', 'f'],
    ['extern EXPORT(int) f (char *a)¦;', 'f(a)'],
    ['#define F(a, b)¦', 'F(a, b)'],
    ['__attribute__((cold)) int f(int a)¦;', 'f(a)'],
  ],
  cpp: [
    [
      'template <class T = int>\nT A<T>::f(const std::map<T, T>& a) const {',
      'A.f(a)',
      'template <class T = int> T A<T>::f(const std::map<T, T>& a) const',
    ],
    ['A::A(int a)¦\n  : b(a), c{1} {', 'A.A(a)'],
    ['bool operator==(const A& a) const¦;', 'operator==(a)'],
    ['int operator()(int a)¦;', 'operator()(a)'],
    ['[[nodiscard]] int f(int a);', 'f(a)', 'int f(int a)'],
  ],
  cs: [
    [
      '[A(1)]\npublic static T F<T>(out int a, params T[] b)\n  where T : new()\n{',
      'static F(a, b)',
      'public static T F<T>(out int a, params T[] b) where T : new()',
    ],
    ['public T F<T>(T a) where T : B¦ => a;', 'F(a)'],
    ['public (int, int) F(int a)¦ => (a, a);', 'F(a)'],
    ['public int Size¦ { get; }', 'Size'],
  ],
  kt: [
    ['suspend fun <T> List<T>.f(vararg a: T, b: (T) -> Unit = {}): T?¦ {', 'List.f(a, b)'],
    ['fun f(a: Int): Int¦ = a * 2', 'f(a)'],
  ],
  swift: [
    [
      '@objc static func f<T>(_ a: T, to b: Int) async throws -> T? {',
      'static f(a, to, b)',
      'static func f<T>(_ a: T, to b: Int) async throws -> T?',
    ],
    ['init?(a: Int)¦ {', 'init(a)'],
    ['class func f() -> Int?¦\nfunc g()', 'static f()'],
  ],
  rb: [
    ['def self.f?(a, b: 1, &c)¦\nend', 'static f?(a, b, c)'],
    ['def f a, b¦\nend', 'f'],
    ['def size=(a)¦\nend', 'size=(a)'],
    ['def <=>(a)¦\nend', '<=>(a)'],
    ['def f(a)¦ = a * 2', 'f(a)'],
  ],
  php: [
    [
      '#[A]\npublic static function &f(?int $a, &...$b): ?array\n{',
      'static f($a, $b)',
      'public static function &f(?int $a, &...$b): ?array',
    ],
  ],
  sql: [
    [
      'CREATE FUNCTION f(a int, OUT b numeric(1, 2))\nRETURNS int AS $$ SELECT 1 $$;',
      'f',
      'CREATE FUNCTION f(a int, OUT b numeric(1, 2)) RETURNS int',
    ],
    ['CREATE PROCEDURE f¦ AS BEGIN', 'f'],
  ],
  lua: [
    ['function M:f(a)¦\nend', 'M.f(a)'],
    ['local function f(a)¦ return a end', 'f(a)'],
    ['local f = function(a, ...)¦\nend', 'f'],
  ],
  sh: [
    ['do-it()¦ {', 'do-it'],
    ['function do-it¦ {', 'do-it'],
  ],
  pl: [
    ['sub f¦ {', 'f'],
    ['sub f ($a, $b = 1)¦ {', 'f($a, $b)'],
    ['sub f ($$;@)¦ {', 'f'],
  ],
}

const CLASSES = {
  ts: [
    ['export abstract class A<T extends B> extends C<T> implements D, E¦ {', 'A < C, D, E'],
    ['export default class extends B¦ {', 'default < B'],
    ['const A = class extends B¦ {', 'A < B'],
    ['class A extends mix(B, C)¦ {', 'A'],
    ['type A<T> = T extends B ? 1 : 2¦', 'A'],
    ['interface A\n  extends B {', 'A < B', 'interface A extends B'],
  ],
  py: [['class A(b.B, Generic[T], metaclass=M)¦:', 'A < b.B, Generic']],
  java: [
    ['public record A(int b, int c) implements D¦ {', 'A < D'],
    ['sealed class A extends B permits C, D¦ {', 'A < B'],
  ],
  go: [['type A struct¦ {', 'A']],
  rs: [
    ['pub struct A(u8, u8)¦;', 'A'],
    ['pub trait A: B + C¦ {', 'A < B, C'],
    ['impl<T> B for A<T>¦ {', 'A'],
  ],
  cpp: [['template <class T> class A final : public B<T>, private n::C¦ {', 'A < B, n::C']],
  cs: [['public class A<T> : B, IC where T : D¦\n{', 'A < B, IC']],
  kt: [['data class A(val b: Int) : C(b), D¦ {', 'A < C, D']],
  swift: [['extension A: B¦ {', 'A < B']],
  rb: [['class A < B::C¦\nend', 'A < B::C']],
  php: [['final class A extends \\N\\B implements C¦\n{', 'A < B, C']],
  sql: [['CREATE TABLE IF NOT EXISTS shop.orders (id int, note text)¦;', 'shop.orders']],
}

describe.each([
  ['method', METHODS],
  ['class', CLASSES],
])('@%s', (tag, table) => {
  const rows = Object.entries(table).flatMap(([extension, list]) => list.map((row) => [extension, ...row]))
  test.for(rows)('%s %j', async ([extension, code, expected, signature = code.split('¦')[0]]) => {
    const source = `${LEADERS[extension] ?? '//'} -== @${tag}\n${code.replace('¦', '')}\n`
    const [symbol] = await symbolsIn(extension, source)
    expect([symbol.signature, outline(symbol)]).toEqual([signature, expected])
  })
})

describe.each(['class', 'method'])('a @%s header that is prose is its own name', (tag) => {
  test.each([
    'Order table rows',
    'GET /users (paged)',
    'Helpers (internal)',
    'The module loader',
    'Sort order: by name',
    'What a function returns',
    'GET /users?page=1',
  ])('%s', async (header) => {
    expect((await symbolsIn('ts', `//-== @${tag} ${header}`)).map(outline)).toEqual([header])
  })
})

test.each([
  ['ts', '//-== @method area(r, unit)', ['area(r, unit)']],
  ['java', '//-== @method int area(int r)', ['area(r)']],
  ['java', '//-== @method area(r)', ['area(r)']],
  ['ts', '//-== @class A extends B\n\n//-== @method f()', ['A < B', 'A.f()']],
  ['py', '#-== @class A(B)', ['A < B']],
  ['ts', 'class A {\n  //-== @method\n  f() {}\n}\n//-== @method\nfunction g() {}', ['A.f()', 'g()']],
  ['ts', 'interface A {\n  //-== @method\n  f(a)\n}', ['A.f(a)']],
  ['py', 'class A:\n  #-== @method\n  def f(a):\n    #-== @method\n    def g(): pass', ['A.f(a)', 'g()']],
  ['cpp', 'class A\n{\npublic:\n  //-== @method\n  int f();\n};', ['A.f()']],
  ['cpp', 'struct A f() {\n  //-== @method\n  int g();\n}', ['g()']],
  ['ts', '@B() export class A {\n  //-== @method\n  f() {}\n}', ['A.f()']],
  ['ts', 'const A = class {\n  //-== @method\n  f() {}\n}', ['A.f()']],
  ['rs', 'impl<T> B for A<T> {\n  //-== @method\n  fn f() {}\n}', ['A.f()']],
])('symbols of %s %j', async (extension, source, expected) => {
  expect((await symbolsIn(extension, source)).map(outline)).toEqual(expected)
})

describe.each([
  ['corndog', '//-== @method'],
  ['jsdoc', '/** Text. */'],
])('a comment in a signature of %s still parts what it stands between', (dialect, comment) => {
  test.each([
    ['function f(a: keyof/* b */T)', 'function f(a: keyof T)'],
    ['function f(a: typeof/* b *//* c */$d)', 'function f(a: typeof $d)'],
    ['function f<É/* b */extends/* c */Ü>(a: É)', 'function f<É extends Ü>(a: É)'],
    ['function f(a): a/* b */is/* c */1', 'function f(a): a is 1'],
    ['function f(a = 1 -/* b */-2)', 'function f(a = 1 - -2)'],
    ['function f(a = 1 +/* b */+2)', 'function f(a = 1 + +2)'],
  ])('%s', async (code, expected) => {
    const { document } = await parse('a.ts', `${comment}\nexport ${code} {}\n`, { dialects: [dialect] })
    expect(document.blocks.map(({ signature }) => signature.replace(/^export /, ''))).toEqual([expected])
  })
})

test("a comment beside punctuation adds no space to a JSDoc signature, from which an overload's anchor is made", async () => {
  const source = '/** Text. */\nexport function f(a/* b */: T/* c */[]) {}\n'
  const { document } = await parse('a.ts', source, { dialects: ['jsdoc'] })
  expect(document.blocks[0].signature).toBe('function f(a: T[])')
})
