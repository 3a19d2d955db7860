// A compiled script holds the words of the language as four-letter codes. These are the ones that declarations use.

const table = (terms: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(terms))

/** The prepositions that label a handler's parameters. */
export const LABELS = table({
  abou: 'about',
  abve: 'above',
  agst: 'against',
  aprt: 'apart from',
  arnd: 'around',
  asdf: 'aside from',
  'at  ': 'at',
  belw: 'below',
  bnth: 'beneath',
  bsid: 'beside',
  btwn: 'between',
  'by  ': 'by',
  'for ': 'for',
  from: 'from',
  isto: 'instead of',
  into: 'into',
  'on  ': 'on',
  onto: 'onto',
  outo: 'out of',
  over: 'over',
  snce: 'since',
  thgh: 'through',
  thru: 'thru',
  'to  ': 'to',
  undr: 'under',
})

/** Classes and properties. */
export const NOUNS = table({
  alis: 'alias',
  bool: 'boolean',
  ctxt: 'text',
  doub: 'real',
  file: 'file',
  'ID  ': 'id',
  'ldt ': 'date',
  leng: 'length',
  list: 'list',
  long: 'integer',
  nmbr: 'number',
  pare: 'parent',
  pcls: 'class',
  pcnt: 'contents',
  pnam: 'name',
  reco: 'record',
  scpt: 'script',
  TEXT: 'string',
  utxt: 'Unicode text',
  vers: 'version',
})

/** The commands of the language and of the Standard Suite, by the codes of their suite and their event. */
export const COMMANDS = table({
  aevtoapp: 'run',
  aevtodoc: 'open',
  aevtpdoc: 'print',
  aevtquit: 'quit',
  aevtrapp: 'reopen',
  ascrcmnt: 'log',
  ascrnoop: 'launch',
  coreclon: 'duplicate',
  coreclos: 'close',
  corecnte: 'count',
  corecrel: 'make',
  coredelo: 'delete',
  coredoex: 'exists',
  coremove: 'move',
  coresave: 'save',
  miscactv: 'activate',
  miscidle: 'idle',
})
