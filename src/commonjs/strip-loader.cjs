// Under Yarn's Plug'n'Play, Node 20 cannot `require` an ES module that imports others. A loader can wait for `import`.
module.exports = function stripLoader(...given) {
  const done = this.async()
  import('./strip-loader.js').then((loaded) => loaded.default.apply(this, given)).catch(done)
}
