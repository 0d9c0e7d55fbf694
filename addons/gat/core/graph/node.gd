# Built from src/core/graph/node.ts. Edit the source and run "npm run build".
@tool
## The offsets in a graph's table, which all instances share. Every entry can be read as a tag or as a real.
extends RefCounted


## A node is an address in the table. The first plays nothing, as Start and End do.
const EMPTY: int = 0

const ROOT: int = 8

const ALL_GROUPS: int = 9

## The joint groups in which some clip has a track.
const TRACKED_GROUPS: int = 10

const HAS_CHANCE: int = 11

const KIND: int = 0

## Where its state lies among an instance's words.
const AT: int = 1

const INPUT_COUNT: int = 2

## While 0, an input with no weight stands still.
const IS_SYNCED: int = 3

## The joint groups that its filter names, or EVERY_GROUP.
const GROUPS: int = 4

## Whether the first input keeps its weight under the second.
const IS_ADDED: int = 5

## How many inputs can have weight at once.
const MOST_AT_ONCE: int = 6

## Whether a Transition or a state machine may go to where it is.
const ALLOWS_SELF: int = 7

## Its inputs follow it, and each begins with the address of a node.
const INPUTS: int = 16

const INPUT_SIZE: int = 8

const SECOND_INPUT: int = 24

const KIND_EMPTY: int = 0

const KIND_CLIP: int = 1

const KIND_SPACE: int = 2

const KIND_MACHINE: int = 3

const KIND_SHOT: int = 4

const KIND_BLEND: int = 5

const KIND_SUBTRACT: int = 6

const KIND_SELECTOR: int = 7

const KIND_SCALE: int = 8

const KIND_SEEK: int = 9

const CLIP_SLOT: int = 8

const CLIP_IS_BACKWARDS: int = 9

## That of a custom timeline, or -1.
const CLIP_LOOP_MODE: int = 10

## The timeline's seconds, and what of the clip they show, in shares of its length.
const CLIP_LENGTH: int = 11

const CLIP_START: int = 12

const CLIP_SPAN: int = 13

## Whether that lies within the clip.
const CLIP_IS_SECTION: int = 14

const SEEK_LEAST: int = 8

const SPACE_IS_FLAT: int = 8

const SPACE_IS_DISCRETE: int = 9

const SPACE_CARRIES: int = 10

## Whether its clips take the same time for a cycle, and that time. At 0 it is the blend of their lengths.
const SPACE_IS_CYCLIC: int = 11

const SPACE_CYCLE: int = 12

## Where its position lies among an instance's words.
const SPACE_POSITION: int = 13

## A triangle is the addresses of three inputs.
const SPACE_TRIANGLES: int = 14

const SPACE_TRIANGLES_END: int = 15

const X: int = 1

const Y: int = 2

## Written by each visit.
const POINT_WEIGHT: int = 3

const SHOT_FADE_IN: int = 8

const SHOT_FADE_OUT: int = 9

const SHOT_BREAKS_LOOP: int = 10

## The least wait before it fires again by itself, or INF, and how much longer the wait may be.
const SHOT_DELAY: int = 11

const SHOT_RANDOM_DELAY: int = 12

const SELECTOR_FADE: int = 8

const INPUT_RESETS: int = 1

const INPUT_ADVANCES: int = 2

const INPUT_BREAKS_LOOP: int = 3

const MACHINE_IS_NESTED: int = 8

const MACHINE_RESETS_ENDS: int = 9

## Its links lie side by side from here.
const MACHINE_LINKS: int = 10

const START_STATE: int = 0

const END_STATE: int = 1

const STATE_ROLE: int = 3

## Whether the machine ends when this state does.
const STATE_IS_LAST: int = 4

## The first link that leaves it, or 0.
const STATE_EXIT: int = 5

## The last route that was found from it, or 0.
const STATE_ROUTE: int = 6

const LINK_TARGET: int = 0

const LINK_FADE: int = 1

const LINK_PRIORITY: int = 2

const LINK_RESETS: int = 3

const LINK_BREAKS_LOOP: int = 4

const LINK_IS_AUTOMATIC: int = 5

const LINK_WAITS_FOR_END: int = 6

const LINK_IS_SYNCED: int = 7

## Where its condition lies among an instance's words, or 0.
const LINK_CONDITION: int = 8

## The next that leaves the same state, or 0.
const LINK_NEXT: int = 9

const LINK_NUMBER: int = 10

const LINK_SIZE: int = 11

const FADE_END: int = 1

const FADE_POINTS: int = 2

const PARAMETER_READ_AT: int = 2

## A request is carried out once. A value lasts, and the word before it says whether it is the instance's own.
const PARAMETER_IS_REQUEST: int = 3

## The range of a number, or of a vector's length.
const PARAMETER_LEAST: int = 4

const PARAMETER_MOST: int = 5

const NUMBER: int = 0

const FLAG: int = 1

## One of the choices, by its number.
const CHOICE: int = 2

const NAME: int = 3

const VECTOR: int = 4

const UNTRACKED: int = 1

const UNFILTERED: int = 2

const EVERY_GROUP: int = -1

## The layers that an instance may show at once. Records are set aside for as many shared ones.
const MOST_LAYERS: int = 64

## The limit of a number that multiplies a weight or a speed.
const LARGEST_FACTOR: float = 1000.0

## How far a weight may stray where straight lines stand in for a curve.
const TOLERANCE: float = 0.002
