rewire_layer(protocols)
