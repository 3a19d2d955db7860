// What TypeScript says that a user of a module can write. This shares no code with the product, which it judges.
import assert from 'node:assert/strict'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import ts from 'typescript'

assert.equal(ts.versionMajorMinor, '5.9', 'the oracle must be TypeScript 5.9')

const { SymbolFlags, TypeFlags } = ts
const AS_IMPORTER = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: true,
  types: [],
}
const HIDING_TAGS = new Set(['internal', 'hidden', 'ignore', 'private'])

/** Whether a file is a folder's own, and no dependency's. */
function belongsTo(folder, file) {
  const path = relative(folder, file)
  return !isAbsolute(path) && !path.split(sep).some((part) => part === '..' || part === 'node_modules')
}

function isHidden({ declarations = [] }) {
  const hides = (node) => ts.getJSDocTags(node).some(({ tagName }) => HIDING_TAGS.has(tagName.text))
  const isNotPublic = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier
  return declarations.some((node) => isNotPublic(node) || ts.findAncestor(node, hides))
}

/** The page of `type A = B` needs only a link to `B`. */
const onlyRenames = (node) =>
  ts.isTypeAliasDeclaration(node) && ts.isTypeReferenceNode(node.type) && node.type.typeArguments === undefined

/** The properties of a class, an interface or an object type, and the parameters of a constant that can be called. */
function partsOf(symbol, checker) {
  const isType = symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias)
  const type = isType && !symbol.declarations.some(onlyRenames) ? checker.getDeclaredTypeOfSymbol(symbol) : undefined
  const hasProperties = type && type.flags & (TypeFlags.Object | TypeFlags.Intersection)
  const calls = symbol.flags & SymbolFlags.Variable ? checker.getTypeOfSymbol(symbol).getCallSignatures() : []
  return [...(hasProperties ? checker.getPropertiesOfType(type) : []), ...calls.flatMap((call) => call.parameters)]
}

/**
 * Each public export of an entry, with the public members that `folder` declares for it. Gives nothing for a file that
 * is no module to TypeScript and declares none of the entry's name.
 */
function exportsOf({ name, file }, program, folder) {
  const checker = program.getTypeChecker()
  const source = program.getSourceFile(file)
  const module =
    (source && checker.getSymbolAtLocation(source)) ??
    checker.getAmbientModules().find((one) => one.name === `"${name}"`)
  if (!module) return undefined
  const isOwn = ({ declarations = [] }) => declarations.some((node) => belongsTo(folder, node.getSourceFile().fileName))
  // Names that start with `_` are private by custom, and TypeScript gives such names to symbols and patterns too.
  const counts = (part) => /^[A-Za-z$][\w$]*$/.test(part.name) && isOwn(part) && !isHidden(part)
  const exports = new Map()
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
    // With `export = Class`, TypeScript lists the static members as exports. They belong on the class's page.
    const isStatic = symbol.flags & (SymbolFlags.ClassMember | SymbolFlags.Prototype)
    if (isStatic || isHidden(exported) || isHidden(symbol)) continue
    const parts = isOwn(symbol) ? partsOf(symbol, checker).filter(counts) : []
    exports.set(exported.name, new Set(parts.map((part) => part.name)))
  }
  return exports
}

/** The main entry of the package in `folder`, as a file of `project` gets it by importing `name`. */
export function expectedOfPackage(name, folder, project) {
  const file = ts.resolveModuleName(name, join(project, 'user.ts'), AS_IMPORTER, ts.sys).resolvedModule
    ?.resolvedFileName
  return [{ name, exports: file && exportsOf({ name, file }, ts.createProgram([file], AS_IMPORTER), folder) }]
}

function readConfig(path) {
  const fail = ({ messageText }) => assert.fail(`${path}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`)
  return ts.getParsedCommandLineOfConfigFile(path, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail })
}

/** The tsconfig.json nearest to a file, or the project that it refers to if that is the one with the file. */
function configOf(file, checkout) {
  const nearest = ts.findConfigFile(dirname(file), (path) => belongsTo(checkout, path) && ts.sys.fileExists(path))
  if (!nearest) return { options: AS_IMPORTER, fileNames: [] }
  const config = readConfig(nearest)
  const hasFile = ({ fileNames }) => fileNames.some((name) => relative(name, file) === '')
  if (hasFile(config)) return config
  const referred = (config.projectReferences ?? []).map(ts.resolveProjectReferencePath).filter(ts.sys.fileExists)
  return referred.map(readConfig).find(hasFile) ?? config
}

/** Each of a checkout's entries, given as `{ name, file }`. Entries that share a tsconfig share a program. */
export function expectedOfCheckout(entries, checkout) {
  // A checkout is not built, so its packages find each other through their sources.
  const siblings = Object.fromEntries(entries.map(({ name, file }) => [name, [file]]))
  const groups = new Map()
  for (const entry of entries) {
    const config = configOf(entry.file, checkout)
    const key = config.options.configFilePath
    groups.set(key, { config, members: [...(groups.get(key)?.members ?? []), entry] })
  }
  return [...groups.values()].flatMap(({ config: { options, fileNames }, members }) => {
    const roots = [...members.map(({ file }) => file), ...fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name))]
    const program = ts.createProgram(roots, { ...options, allowJs: true, paths: { ...siblings, ...options.paths } })
    return members.map((entry) => ({ name: entry.name, exports: exportsOf(entry, program, checkout) }))
  })
}
