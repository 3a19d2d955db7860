import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'

test('a link finds the section of its exact title among those that differ only in punctuation or case', async () => {
  const root = folderWith({
    'a.pod': '=head1 $.\n\nLine.\n\n=head1 $!\n\nError. L</$!> L</$.> L</Up> L</UP>\n\n=head1 UP\n\n=head1 Up\n',
  })
  const page = textOf((await buildSite({ root, write: false })).files)['a.pod.html']
  expect(page.match(/(?<=class="k-link" href=")[^"]+/g)).toEqual(['#section-2', '#section', '#up-2', '#up'])
})
