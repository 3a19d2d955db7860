import corndog from 'unplugin-corndog/webpack'

export default {
  mode: 'production',
  context: import.meta.dirname,
  output: { path: `${import.meta.dirname}/dist` },
  plugins: [corndog({ title: 'Corner shop', description: 'The basket of a small web shop.' })],
}
