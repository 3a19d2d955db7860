/** Lines of code that declare nothing. */
const NO_DECLARATION =
  /^(?:[)\]}{;,."'`]|#\s*(?:include|pragma|if|ifdef|ifndef|else|endif)\b|import\b(?!\s*\()|(?:from|use|using|require|return|throw|raise|else|elif|try|except|break|continue|pass|end|fi|done)(?:\s+[^\s(=]|\s*[;{]|\s*$|:\s*$)|(?:if|for|while|switch)\b[^:]|package [\w.]+;?\s*$|(?:public|private|protected):\s*$|export\s*[{*])/

const SHELL = /^(?:function |[\w:.-]+\s*\(\)|(?:(?:export|readonly|local|alias|declare(?: -\w+)?) )?\w+=)/

/** In these languages a declaration shows by how its line starts. */
const DECLARATIONS = new Map([
  ['py', /^(?:@|(?:async\s+)?def\s|class\s|type \w|[\p{L}\p{N}_.]+\s*(?:=(?!=)|:\s*[^\s#]))/u],
  ['rb', /^(?:(?:\w+ )?def\s|class\s|module\s|attr_\w+|alias|define_method|scope\s|[@$\w]+\s*=(?!=))/],
  ['lua', /^(?:function\s|local\s|[\w.]+\s*=(?!=))/],
  ['pl', /^(?:sub|package|class|method|my|our|has|use constant)\s/],
  ['pm', /^(?:sub|package|class|method|my|our|has|use constant)\s/],
  ['sh', SHELL],
  ['bash', SHELL],
  ['zsh', SHELL],
])

/** A method stands in a body, so at the margin this is a call. */
const SCRIPT_CALL = /^(?:await )?(?!async\b|function\b)[\w$.]+\([^{]*\);?\s*$/

/** Whether a line of code, without its indentation, may start a declaration. */
export function mayDeclare(line: string, language: string, isIndented: boolean): boolean {
  if (!isIndented && /^[cm]?[jt]sx?$/.test(language) && SCRIPT_CALL.test(line)) return false
  return DECLARATIONS.get(language)?.test(line) ?? !NO_DECLARATION.test(line)
}
