import type { ListRole } from './roles/functions.js';
import type { Library } from './types.js';

const list: ListRole = {
  is: 'list',
  items: 'data',
  render: 'renderItem',
  key: 'keyExtractor',
  defaultKeys: ['key', 'id'],
  ignores: ['extraData'],
  observers: [
    'onViewableItemsChanged',
    'viewabilityConfigCallbackPairs',
    'getItemLayout',
    'overrideItemLayout',
    'getItemType',
    'CellRendererComponent',
    'ListItemComponent',
  ],
};

export const reactNative: Library = {
  name: 'React Native',
  modules: {
    'react-native': { FlatList: list, 'Animated.FlatList': list },
    'react-native-gesture-handler': { FlatList: list },
    'react-native-reanimated': { FlatList: list },
    '@shopify/flash-list': { FlashList: list },
    'styled-components/native': { 'FlatList*': list },
    '@emotion/native': { 'FlatList*': list },
  },
};
