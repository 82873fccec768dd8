import { markerMessages } from './markers';

/** Those that every rule which reads tags shares. */
export const tagMessages = {
  tag: '{{name}} is tagged @exhaustive for {{keySet}}, but lacks {{missing}}.{{alsoUnknown}}{{whyNoFix}}',
  bothTags: '@exhaustive and @partial contradict each other. Keep one.',
  unreadableException:
    'The exceptions of @exhaustive are unfinished. Write `@exhaustive except A, B`.',
  unknownException: '@exhaustive excepts {{name}}, but there is no such key.',
  needlessException:
    '@exhaustive excepts {{name}}, but it is there. Remove the exception or the entry.',
  addKeys: 'Add {{missing}}.',
  tagPartial: 'Tag it @partial.',
};

/** Those that records and collections share. */
const tableMessages = {
  ...tagMessages,
  lookup:
    '{{name}} is looked up by {{keySet}} on {{evidence}}, but lacks {{missing}}, so that may give undefined.{{alsoUnknown}}',
  lookupElsewhere:
    'This lookup by {{keySet}} may give undefined: the table at {{table}} lacks {{missing}}.',
  checkAll:
    '{{name}} holds members of {{keySet}}, but lacks {{missing}}. If it is a subset on purpose, tag it @partial.{{alsoUnknown}}',
  noPlace:
    'This tag has nothing to check. Put it on a table, a type, a switch or a chain of tests.',
  noKeySet:
    '@exhaustive finds no enum or union of literals that these keys belong to. Name one, as in `@exhaustive Role`.',
  unknownKeySet:
    '@exhaustive names {{name}}, but no key set of that name is in scope, nor is there just one in the project.',
  renameKey: 'Rename {{firstUnknown}} to {{meant}}{{andOthers}}.',
  ...markerMessages,
};

export const recordMessages = {
  ...tableMessages,
  type: '{{name}} is typed to hold every key of {{keySet}}, but lacks {{missing}}.{{alsoUnknown}}{{whyNoFix}}',
  stray:
    '{{name}} is cast to hold the keys of {{keySet}}, but also holds {{unknown}}. Remove what is left over.',
  flow: '{{name}} needs every key of {{keySet}} on {{evidence}}, but lacks {{missing}}.{{alsoUnknown}}',
  built:
    '{{name}} is cast to hold every key of {{keySet}}, but {{evidence}} never fills in {{missing}}.',
  nearlyComplete:
    '{{name}} holds most members of {{keySet}}, but lacks {{missing}}. If it is a subset on purpose, tag it @partial.',
  unproven:
    '{{name}} is cast to hold every key of {{keySet}}, but nothing is sure to fill in {{missing}}.',
  addToList: 'Add {{missing}} to the list that it is built from.',
  makePartial: 'Make its type a Partial.',
};

export const collectionMessages = {
  ...tableMessages,
  indexed: '{{name}} is indexed by {{keySet}} on {{evidence}}, but has no element for {{missing}}.',
  guard:
    '{{name}} decides what is a {{keySet}} in the type guard on {{evidence}}, but lacks {{missing}}.{{alsoUnknown}}',
  guardElsewhere:
    'This type guard for {{keySet}} rests on the collection at {{table}}, which lacks {{missing}}.',
  name: '{{name}} is named for all of {{keySet}}, but lacks {{missing}}.{{alsoUnknown}}',
};
