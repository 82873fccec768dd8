export enum Carrier {
  Post = 'post',
  Van = 'van',
  Drone = 'drone', // New. Which tables lack it?
}

export enum Status {
  Packed = 'Packed',
  Shipped = 'Shipped',
  Delivered = 'Shipped',
}
