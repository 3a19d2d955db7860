import { compareTypeParameters } from './calls'
import type { Level } from './change'
import { compareObjects, compareShapes } from './compare-shapes'
import { type Declared, isDeprecated } from './declared'
import { addFound, type Difference, type Found, levelOf, note, nothingFound, type Place, tried } from './difference'
import type { Flow } from './flows'
import { tablesOf } from './members'
import { sidesOf } from './sides'

export interface Judged extends Omit<Found, 'differences'> {
  differences: (Difference & { level: Level })[]
}

/** The signature that stands for a whole declaration. */
export const signatureOf = ({ symbols }: Declared): string | undefined => symbols[0]?.signature

/** Compares two declarations, and judges each difference. `flows` are those of the old one as a type. */
export function compareDeclared(before: Declared, after: Declared, flows: Flow[]): Judged {
  const place: Place = {
    path: [],
    steps: [],
    direction: 1,
    opened: [],
    before: signatureOf(before),
    after: signatureOf(after),
  }
  const [old, next] = [sidesOf(before), sidesOf(after)]
  const [oldTables, newTables] = [tablesOf(before), tablesOf(after)]
  const isPassedOn = [before, after].some(({ symbols }) => symbols.some(({ importedFrom }) => importedFrom))

  const ofValue = tried((found) => {
    if (!before.symbols.every(isDeprecated) && after.symbols.every(isDeprecated))
      note(found, { ...place, before: undefined }, 'deprecated', 'is deprecated')
    if (isPassedOn) return
    if (old.type && next.type)
      compareTypeParameters(old.typeParameters, next.typeParameters, true, place, found, compareShapes)
    if (old.isClass && next.isAbstract && !old.isAbstract) note(found, place, 'gone', 'is now abstract')
    if (oldTables && newTables) {
      compareObjects(oldTables.given, newTables.given, { ...place, direction: -1 }, found)
      compareObjects(oldTables.offered, newTables.offered, place, found)
      // A component's signature says again what its tables say.
      if (!old.isClass) return
    }
    if (old.value && next.value) compareShapes(old.value, next.value, place, found)
  })
  const ofType = tried(
    (found) => old.type && next.type && !isPassedOn && compareShapes(old.type, next.type, place, found),
  )

  const all = nothingFound()
  for (const found of [ofValue, ofType]) addFound(all, found)
  const judged = ({ differences }: Found, own: Flow[]): Judged['differences'] =>
    differences.map((one) => ({ ...one, level: levelOf(one, own) }))
  return { ...all, differences: [...judged(ofValue, ['out']), ...judged(ofType, flows)] }
}
