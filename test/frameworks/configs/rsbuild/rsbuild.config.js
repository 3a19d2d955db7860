import corndog from 'unplugin-corndog/rsbuild'

export default { plugins: [corndog()] }
