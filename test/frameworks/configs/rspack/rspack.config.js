import corndog from 'unplugin-corndog/rspack'

export default { entry: './src/index.js', plugins: [corndog()] }
