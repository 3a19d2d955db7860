import { describe, expect, test } from 'vitest'
import { extract } from '../../src/api.ts'
import { BUILT_IN_LANGUAGES } from '../../src/source/languages.ts'

const C = ['// %', '/* % */', '/**\n * %\n */']
const SCRIPTS = 'js mjs cjs jsx ts mts cts tsx'
const EMBEDDED = ['<!-- % -->', '<script>\n// %\n</script>', '<style>/* % */</style>']

/** Extensions, their comments, and code that holds no comment. `%` stands for a marker and its text. */
const LANGUAGES = [
  [
    SCRIPTS,
    C,
    [
      'a = "\\" // %"',
      "a = '/* % */'",
      'a = `\n// % ${`// %`}\n`',
      'a = /[/]\\/* %/',
      'if (a) /[//] %/.test(b)',
      'a = b / c / d',
    ],
  ],
  [
    'js jsx tsx',
    ['a = <p>{/* % */}</p>', "a = <p>it's {/* % */} it's</p>", 'a = <p /* % */ />'],
    ['a = <p>\n// %\n</p>', 'a = <p b="// %">`</p>'],
  ],
  ['ts mts cts', [], ['a = <T>b / 2']],
  ['c cpp h hpp cc glsl', C, ['a = "// %";', "a = '\"';", "a = 1'000;", "#error don't", 'a = R"x(\n)" // %\n)x";']],
  ['java', C, ['a = "// %";', 'a = """\n// %\n""";', "a = '\\'';"]],
  ['cs', C, ['a = @"\\";', 'a = @"""\n// %";', 'a = """\n// %\n""";', 'a = $"{f("// %")}";', 'a = $"{{ // %";']],
  ['go', C, ['a := "// %"', 'a := `\n// %\\`', "a := '`'"]],
  ['rs', [...C, '//! %'], ['a = "\n// %";', 'a = r#"" // %"#;', "fn f<'a>(b: &'a str) {}", '/* /* */ " */']],
  ['kt', C, ['a = "${f("// %")}"', 'a = """\n// %\\"""', 'fun `it\'s "`() {}', 'a = """a"""" + "// %"']],
  ['swift', C, ['a = "\\(f("// %"))"', 'a = #"" // %"#', 'a = """\n// %\n"""']],
  ['wgsl', C, ['let a = b -== c;']],
  ['css', ['/* % */'], ['// %', 'a { b: "/* % */" }', 'a { b: url(//c/*.png) }']],
  ['scss sass less', C, ['a { b: url(//c) % }', "a { b: '// %' }"]],
  [
    'py',
    ['# %', '"""%"""', "'''\n%\n'''"],
    [
      'a = "# %"',
      "a = r'\\' # %'",
      'a = """\n# %\n"""',
      'f"""%"""',
      'a = f"{b["# %"]}"',
      'a = f"{{ # %"',
      'a = f"{b:#x} # %"',
    ],
  ],
  [
    'rb',
    ['# %', '=begin\n%\n=end'],
    ['a = "#{b "# %"}"', 'a = <<~B\n  # %\n  B', 'a = %w[# %]', 'a = / # %/', 'a = ?"', 'a = `b # %`', 'a << B'],
  ],
  [
    'pl pm',
    ['# %'],
    [
      '$a = "# %";',
      '$#a % ;',
      'print <<"B";\n# %\nB',
      'q{ {} # % };',
      's/a/ # %/;',
      '$a =~ / # %/;',
      "\n=pod\n\nit's # %\n\n=cut",
      '$a{s} = $b / 2;',
    ],
  ],
  [
    'php',
    ['<?php // %', '<?php # % ?>', '<?php /* % */', ...EMBEDDED],
    ['// %', '<?php $a = "?> // %"; ?>', "<?php $a = <<<'B'\n// %\nB;\n?>", '<?php #[A] % ?>'],
  ],
  [
    'sql',
    ['-- %', '/* % */'],
    [
      "SELECT 'it''s -- %';",
      "SELECT 'C:\\';",
      'SELECT "-- %";',
      "SELECT E'\\' -- %';",
      "SELECT $$it's -- %$$;",
      "SELECT 'it\\'s -- %';",
      "# it's MySQL",
    ],
  ],
  ['lua', ['-- %', '--[[ % ]]', '--[==[\n%\n]==]'], ['a = "-- %"', 'a = [=[\n]] -- %\n]=]']],
  [
    'sh bash zsh',
    ['# %', 'a; # %'],
    [
      'echo "# %"',
      "echo '\n# %\\'",
      'echo $# ${#a} a#b %',
      "cat <<-'B'\n# % it's\n\tB",
      "echo it\\'s",
      'echo "$(a "# %")"',
      'echo ${a/ #/ %}',
    ],
  ],
  ['bat cmd', ['REM %', ':: %', 'a & rem %'], ['echo REM %', 'echo "& rem %"', 'remove %']],
  ['tas', [':CD %', ':CM %'], ['RUN :CD %', '# %']],
  ['properties', ['# %', '! %'], ['a = b # %', 'a = b\\\n  # %']],
  ['ini conf', ['# %', '; %', "a = it's ; %"], ['a = "b ; %"', 'a = b#c %']],
  ['toml', ['# %'], ['a = "# %"', "a = '''\n# %\n'''", 'a = """\n# %\n"""', "a = 'C:\\'"]],
  [
    'yaml yml',
    ['# %', "a: it's # %", 'a: | # %\n  b', '- a: |\n    b\n  # %\n  c: d', 'a: b, "c # %\nd: "e"'],
    [
      'a: "b # %"',
      "a: 'it''s # %'",
      'a: |\n  # %',
      'a: >-\n  b\n\n  # %',
      'a: b#c %',
      'a: !b |\n  # %',
      'a: &b "c # %"',
    ],
  ],
  ['graphql gql', ['# %'], ['"""\n# %\n"""', 'a(b: "# %")']],
  [
    'html htm vue svelte astro',
    EMBEDDED,
    [
      "<p>it's // %</p>",
      '<a b="> <!-- % -->">',
      '<script>a = "<!-- % -->"</script>',
      '<textarea><!-- % --></textarea>',
      '<script type="application/json">// %</script>',
      '<!-->%',
    ],
  ],
  ['vue svelte astro', ['<script lang="ts">let a = <T>b // %\n</script>', '<style lang="scss">// %\n</style>'], []],
  ['vue', [], ['<p>{{ "<!-- % -->" }}</p>', '<p>{{ a<b }}</p>']],
  ['svelte', ['{#if a}{/if}{b /* % */}'], ['{"<!-- % -->"}', '<a on:b={() => c > "<!-- % -->"}>']],
  ['astro', ['---\n// %\n---', '{/* % */}'], ["{a.map((b) => <p>it's // %</p>)}", '<a b={c > "<!-- % -->"}>']],
  ['xml svg', ['<!-- % -->'], ['<a><![CDATA[<!-- % -->]]></a>', '<a>%</a>']],
  ['ftl', ['<#-- % -->', '[#-- % --]', '<!-- % -->'], ['<p>%</p>']],
  ['txt kp', ['%'], []],
]

const rows = LANGUAGES.flatMap(([extensions, ...rest]) => extensions.split(' ').map((name) => [name, ...rest]))
const marked = (template, text) => template.replace(/%(?!w)/g, `-== ${text}`)

test('every built-in extension is tested', () => {
  expect(new Set(rows.map(([name]) => name))).toEqual(new Set(BUILT_IN_LANGUAGES.keys()))
})

describe.each(rows)('%s', (extension, comments, code) => {
  for (const comment of comments) {
    test(`finds ${JSON.stringify(comment)}`, () => {
      expect(extract(`A.${extension.toUpperCase()}`, marked(comment, "it's")).text).toBe("it's\n")
    })
  }
  // The comment after the code shows that the scan has not lost its place.
  const [first] = rows.find(([name]) => name === extension)[1]
  for (const line of code) {
    test(`passes over ${JSON.stringify(line)}`, () => {
      const source = `${marked(line, 'no')}\n${marked(first, 'it\'s "a"')}\n`
      expect(extract(`a.${extension}`, source).text).toBe('it\'s "a"\n')
    })
  }
})

test('the body of an SQL function is code', () => {
  expect(extract('a.sql', "CREATE FUNCTION f() AS $$\n-- -== it's\nSELECT 1 $$;").text).toBe("it's\n")
})

test.each(['function ( {', 'a = b / ) c', "a = <p>it's</b>", 'a = "open'])(
  'a script that does not parse: %s',
  (code) => {
    expect(extract('a.tsx', `//-== a\n${code}\nb = '// -== no'\n//-== b`).text).toBe('a\n\nb\n')
  },
)

test.each([
  [{}, '// -== no', ''],
  [{ '.X': 'PY' }, '# -== a', 'a\n'],
  [{ x: 'vue' }, '<script>// -== a</script>', 'a\n'],
  [{ x: { line: ';' } }, '";-== no" ;;; -== a\n; b', 'a\nb\n'],
  [{ x: { line: ['%', '--'] } }, '% -== a\n---== b', 'a\nb\n'],
  [{ x: { block: ['(*', '*)'], strings: ['"'] } }, "'a (* -== a *) 'b", 'a\n'],
])('the languages option %j', (languages, source, text) => {
  expect(extract('a.x', source, { languages }).text).toBe(text)
})
