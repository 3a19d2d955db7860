import corndog from 'unplugin-corndog/rolldown'

export default { input: 'src/index.js', output: { dir: 'dist' }, plugins: [corndog()] }
