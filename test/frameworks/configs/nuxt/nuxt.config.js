export default {
  modules: ['unplugin-corndog/nuxt'],
  corndog: { title: 'Tea shop' },
}
