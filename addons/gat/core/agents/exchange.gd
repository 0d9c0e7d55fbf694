# Built from src/core/agents/exchange.ts. Edit the source and run "npm run build".
@tool
## The records that pass between the navigator and the crowds. All is in global space.
extends RefCounted


## Where a script or a placement has put an instance.
const PLACE_SIZE: int = 6

const PLACE_ID: int = 0

const PLACE_X: int = 1

const PLACE_Y: int = 2

const PLACE_Z: int = 3

const PLACE_FACE_X: int = 4

const PLACE_FACE_Z: int = 5

## Where a step has taken an agent. The slope is the ground's rise along x and along z.
const MOTION_SIZE: int = 10

const MOTION_ID: int = 0

const MOTION_X: int = 1

const MOTION_Y: int = 2

const MOTION_Z: int = 3

const MOTION_FACE_X: int = 4

const MOTION_FACE_Z: int = 5

const MOTION_VX: int = 6

const MOTION_VZ: int = 7

const MOTION_SLOPE_X: int = 8

const MOTION_SLOPE_Z: int = 9

## An upright cylinder that agents avoid and cannot push. It stands on its y.
const BODY_SIZE: int = 7

const BODY_X: int = 0

const BODY_Y: int = 1

const BODY_Z: int = 2

const BODY_VX: int = 3

const BODY_VZ: int = 4

const BODY_RADIUS: int = 5

const BODY_HEIGHT: int = 6

## With no other agent, the last two are -1.
const REPORT_SIZE: int = 4

const REPORT_KIND: int = 0

const REPORT_ID: int = 1

const REPORT_OTHER_PARTY: int = 2

const REPORT_OTHER_ID: int = 3

## What an agent may have a value of its own for. A value below 0 gives it back its party's.
const TRAIT_COUNT: int = 3

const TRAIT_RADIUS: int = 0

const TRAIT_MASS: int = 1

const TRAIT_SPEED: int = 2
