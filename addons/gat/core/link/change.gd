# Built from src/core/link/change.ts. Edit the source and run "npm run build".
@tool
## The record by which a crowd tells the navigator what a script did to one instance.
extends RefCounted


const ID: int = 0

const KINDS: int = 1

const X: int = 2

const Y: int = 3

const Z: int = 4

const FACE_X: int = 5

const FACE_Z: int = 6

const MODE: int = 7

const GROUPS: int = 8

## Its own radius, mass and speed, or negative numbers.
const TRAITS: int = 9

const WORDS: int = 12

const RESETS: int = 1

const PLACES: int = 2

const TURNS: int = 4

const SCALES: int = 8

const SETS_MODE: int = 16

const SETS_GROUPS: int = 32

const SETS_TRAITS: int = 64
