import type plugin from './webpack.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
