interface Node<Item, Value> {
  value: Value | undefined;
  longer: Map<Item, Node<Item, Value>> | undefined;
}

/** Derives a value once for all lists that hold the same items in the same order. The values are shared, so none may be changed. */
export function perList<Item, Value>(derive: (list: readonly Item[]) => Value): (list: readonly Item[]) => Value {
  const root: Node<Item, Value> = { value: undefined, longer: undefined };
  return (list) => {
    let node = root;
    for (let place = 0; place < list.length; place++) {
      node.longer ??= new Map();
      let next = node.longer.get(list[place]);
      if (!next) {
        next = { value: undefined, longer: undefined };
        node.longer.set(list[place], next);
      }
      node = next;
    }
    node.value ??= derive(list);
    return node.value;
  };
}
