import { markerMessages } from './markers';

/** Those that records and collections share. */
const tableMessages = {
  tag: 'Missing {{missing}}: this is tagged @exhaustive for {{keySet}}.{{whyNoFix}}',
  lookup: 'Missing {{missing}}: the lookup by {{keySet}} on {{evidence}} would get undefined.',
  lookupElsewhere:
    'This lookup by {{keySet}} would get undefined: the table at {{table}} is missing {{missing}}.',
  checkAll: 'Missing {{missing}} of {{keySet}}. If this is a subset on purpose, tag it @partial.',
  bothTags: '@exhaustive and @partial contradict each other. Keep one.',
  noKeySet:
    '@exhaustive has nothing to check here: the keys are not an enum or a union of literals.',
  unknownException: '@exhaustive excepts {{exception}}, but there is no such key.',
  needlessException:
    '@exhaustive excepts {{exception}}, but it is there. Remove the exception or the entry.',
  addKeys: 'Add {{missing}}.',
  tagPartial: 'Tag it @partial.',
  ...markerMessages,
};

export const recordMessages = {
  ...tableMessages,
  type: 'Missing {{missing}}: the type requires every key of {{keySet}}.{{whyNoFix}}',
  flow: 'Missing {{missing}}: {{evidence}} uses this where every key of {{keySet}} is required.',
  built:
    'Missing {{missing}}: this is cast to hold every key of {{keySet}}, but {{evidence}} fills in only some.',
  nearlyComplete:
    'Missing {{missing}}: this covers most of {{keySet}}. If it is a subset on purpose, tag it @partial.',
  unproven:
    'May be missing {{missing}}: this is cast to hold every key of {{keySet}}, but nothing is sure to fill them in.',
  addToList: 'Add {{missing}} to the list that it is built from.',
  makePartial: 'Cast it to a Partial.',
};

export const collectionMessages = {
  ...tableMessages,
  guard: 'Missing {{missing}}: the type guard on {{evidence}} would deny that it is a {{keySet}}.',
  guardElsewhere:
    'This type guard for {{keySet}} rests on the collection at {{table}}, which is missing {{missing}}.',
  name: 'Missing {{missing}}: the name promises all of {{keySet}}.',
};

export type TableMessageId = keyof typeof recordMessages | keyof typeof collectionMessages;
