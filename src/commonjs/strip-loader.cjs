module.exports = require('./strip-loader.js').default
