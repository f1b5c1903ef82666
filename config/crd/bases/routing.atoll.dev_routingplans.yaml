---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: routingplans.routing.atoll.dev
spec:
  group: routing.atoll.dev
  names:
    categories:
    - atoll
    kind: RoutingPlan
    listKind: RoutingPlanList
    plural: routingplans
    shortNames:
    - rp
    singular: routingplan
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - description: Islands running now
      jsonPath: .status.islands
      name: Islands
      type: integer
    - jsonPath: .status.result.cost
      name: Cost
      type: number
    - description: Saving over the baseline
      jsonPath: .status.result.savingPercent
      name: Saving%
      type: number
    - description: Proven to cost at most this much more than the cheapest routes
      jsonPath: .status.result.gapPercent
      name: Gap%
      type: number
    - jsonPath: .status.result.trips
      name: Trips
      type: integer
    - description: Required demand that the routes leave
      jsonPath: .status.result.unservedQuantity
      name: Unserved
      type: number
    - jsonPath: .status.conditions[?(@.type=="Searched")].status
      name: Searched
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      type: string
    - description: No routes cost less
      jsonPath: .status.result.lowerBound
      name: Bound
      priority: 1
      type: number
    - jsonPath: .status.searchTime
      name: Search-Time
      priority: 1
      type: string
    - jsonPath: .status.conditions[?(@.type=="InputsChanged")].status
      name: Inputs-Changed
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: RoutingPlan is one day of deliveries to plan. The routes appear
          in its status.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec is the day to plan and how to search it.
            properties:
              amendments:
                description: amendments are late changes to the orders, which apply
                  in order once every table is read.
                items:
                  description: Amendment adds, changes or cancels one order, after
                    the plan's tables have been read.
                  properties:
                    category:
                      description: category names the kind of goods. Unset, it stays
                        as it is.
                      maxLength: 128
                      type: string
                    demand:
                      description: demand is the order's whole demand from now on.
                        With no demand and no pickup, it is cancelled.
                      type: number
                    loads:
                      additionalProperties:
                        type: number
                      description: loads measure the order in other units. Unset,
                        those that it had change in proportion.
                      maxProperties: 8
                      type: object
                    location:
                      description: location is that of a stop that is added.
                      properties:
                        lat:
                          description: lat is the latitude in degrees, from -90 to
                            90.
                          type: number
                        lon:
                          description: lon is the longitude in degrees, from -180
                            to 180.
                          type: number
                      required:
                      - lat
                      - lon
                      type: object
                    name:
                      description: name is that of a stop that is added.
                      maxLength: 256
                      type: string
                    order:
                      description: order is the id of the order. A stop that lists
                        none has one, with its own id.
                      maxLength: 128
                      type: string
                    pickup:
                      description: pickup is the order's whole pickup from now on.
                      type: number
                    stop:
                      description: stop is the id of the order's stop. One that the
                        plan lacks is added.
                      maxLength: 128
                      type: string
                  required:
                  - order
                  - stop
                  type: object
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              autoscale:
                description: |-
                  Autoscale lets the operator choose the islands, from the plan's size and then by what they
                  have lately gained. Unset, islands gives their number.
                properties:
                  max:
                    default: 16
                    description: Max is the most islands.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  min:
                    default: 1
                    description: Min is the fewest islands.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                type: object
                x-kubernetes-validations:
                - message: min must not be above max, which is 16 if unset
                  rule: self.min <= self.max
              bans:
                description: bans keep vehicle types from serving the stops of an
                  area at certain hours.
                items:
                  description: Ban keeps some vehicle types from serving the stops
                    of an area at certain hours.
                  properties:
                    area:
                      description: area is a name that stops list under areas.
                      maxLength: 128
                      type: string
                    vehicleTypes:
                      description: vehicleTypes names the types that are banned. Unset
                        or empty is all of them.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 64
                      type: array
                      x-kubernetes-list-type: atomic
                    window:
                      description: window is the time that no service may overlap.
                        One may end as it starts, or start as it ends.
                      properties:
                        end:
                          description: end is when the window closes; an end before
                            the start is on the next day. Unset is never.
                          maxLength: 32
                          type: string
                        start:
                          description: start is when the window opens. Unset is 00:00.
                          maxLength: 32
                          type: string
                      type: object
                  required:
                  - area
                  - window
                  type: object
                maxItems: 256
                type: array
                x-kubernetes-list-type: atomic
              baseFrom:
                description: |-
                  baseFrom names a file with a RoutingPlan that several plans share. This plan takes from it every
                  field of the day and of search that it leaves unset. A depot or a vehicle type of its own
                  replaces the base's of that name, and any other is added.
                properties:
                  configMap:
                    description: configMap is the name of the ConfigMap.
                    maxLength: 253
                    type: string
                  key:
                    description: key is the file's key in data or binaryData.
                    maxLength: 253
                    type: string
                required:
                - configMap
                - key
                type: object
              date:
                description: |-
                  date is the day, such as "2026-03-16". It is printed on every sheet, and picks the rows of an
                  order list that holds several days.
                maxLength: 32
                type: string
              deadline:
                description: |-
                  Deadline ends the run by the wall clock, with its best routes, even if it is waiting or
                  suspended. It is a duration from status.startTime, such as "10m", or a moment, such as
                  "2026-12-21T04:00:00-03:00". Unset, a run waits for its pods for as long as it takes.
                maxLength: 40
                type: string
                x-kubernetes-validations:
                - message: must be a duration such as 10m or 1h30m, or a moment such
                    as 2026-12-21T04:00:00Z
                  rule: self.matches('^([0-9]{1,5}([.][0-9]{1,3})?[hms]){1,3}$') ||
                    (self.matches('^[0-9-]{10}T') && timestamp(self) > timestamp('1970-01-01T00:00:00Z'))
              depots:
                description: depots are where trips start and end. Only a plan with
                  baseFrom may have none.
                items:
                  description: Depot is where trips start and end.
                  properties:
                    docks:
                      description: docks limits the vehicles that load at once. Unset
                        is any number.
                      format: int64
                      type: integer
                    id:
                      description: id is unique among the depots.
                      maxLength: 128
                      type: string
                    loading:
                      description: |-
                        loading is the time that a vehicle spends at a dock just before each departure, inside the
                        depot's window and its own. Unset is no time at all.
                      maxLength: 32
                      type: string
                    location:
                      description: location is needed unless travel has a matrix.
                      properties:
                        lat:
                          description: lat is the latitude in degrees, from -90 to
                            90.
                          type: number
                        lon:
                          description: lon is the longitude in degrees, from -180
                            to 180.
                          type: number
                      required:
                      - lat
                      - lon
                      type: object
                    window:
                      description: window holds the earliest loading and the latest
                        return. Unset is from 00:00, with no end.
                      properties:
                        end:
                          description: end is when the window closes; an end before
                            the start is on the next day. Unset is never.
                          maxLength: 32
                          type: string
                        start:
                          description: start is when the window opens. Unset is 00:00.
                          maxLength: 32
                          type: string
                      type: object
                  required:
                  - id
                  type: object
                maxItems: 1000
                type: array
                x-kubernetes-list-type: atomic
              events:
                description: events are what has happened to the previous routes so
                  far. They add up over the day.
                items:
                  description: Event is something that has happened during the day.
                    It is a fact, and is never judged.
                  properties:
                    at:
                      description: at is when it happened.
                      maxLength: 32
                      type: string
                    kind:
                      description: kind is Left (the depot), Served (and left a stop),
                        Back (at the depot) or Held (where it is).
                      maxLength: 32
                      type: string
                    orders:
                      description: orders says what was handled of each order that
                        fell short of the plan, in place of quantity.
                      items:
                        description: OrderPart is what one visit handles of one order.
                        properties:
                          id:
                            description: id is the id of the order.
                            maxLength: 128
                            type: string
                          pickup:
                            description: pickup is the part of the order's pickup,
                              or of a transfer's demand, that is collected. Unset
                              is none.
                            type: number
                          quantity:
                            description: quantity is the part of the order's demand
                              that is delivered. Unset is none.
                            type: number
                        required:
                        - id
                        type: object
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    quantity:
                      description: quantity is what the stop took, if that was less
                        than planned; 0 is a refusal of all. Unset is all.
                      type: number
                    stop:
                      description: stop is the id of the stop that was served.
                      maxLength: 128
                      type: string
                    trip:
                      description: trip is the id of the trip that left, served or
                        came back.
                      maxLength: 128
                      type: string
                    until:
                      description: until is when a held vehicle can go on. Unset,
                        it is out for the rest of the day.
                      maxLength: 32
                      type: string
                    vehicle:
                      description: vehicle names the vehicle that is held.
                      maxLength: 256
                      type: string
                  required:
                  - at
                  - kind
                  type: object
                maxItems: 100000
                type: array
                x-kubernetes-list-type: atomic
              islands:
                default: 2
                description: |-
                  Islands is the number of pods that search, and the target of kubectl scale. 0 pauses the run.
                  Any other number is ignored while autoscale is set.
                format: int32
                maximum: 256
                minimum: 0
                type: integer
              keepApart:
                description: |-
                  keepApart holds lists of categories: no trip carries two categories of one list. The lists
                  name at most 64 categories in all. Unset, any goods may share a trip.
                items:
                  items:
                    description: Category names a kind of goods, as the stops give
                      it.
                    maxLength: 128
                    type: string
                  maxItems: 64
                  type: array
                maxItems: 256
                type: array
                x-kubernetes-list-type: atomic
              lockedRoutes:
                description: |-
                  lockedRoutes holds the ids of previous trips that must keep their vehicle type, their visits
                  and their quantities, such as those already loaded. A lock lasts for the day.
                items:
                  maxLength: 128
                  type: string
                maxItems: 100000
                type: array
                x-kubernetes-list-type: atomic
              now:
                description: |-
                  now is the time of a re-plan. What happened before it is a fact, and no other trip starts before it. Unset, it is
                  that of the last event, or of the day's previous routes. "0:00" starts the day over.
                maxLength: 32
                type: string
              ordersFrom:
                description: |-
                  ordersFrom takes every demand from a table of stop ids and quantities. The lines of one stop
                  add up, and a stop with no line is not visited. The table replaces the stops' loads too, and
                  may give priority and skipCost. Unset, the stops give their own demands.
                properties:
                  columns:
                    description: columns say what the columns hold whose headers are
                      not recognised.
                    items:
                      description: Column gives the meaning of one column of a table.
                      properties:
                        field:
                          description: |-
                            field is id, name, lat, lon, location, demand, open, close, windows, service, vehicleTypes,
                            zone, maxVisits, priority, rank (1 is first), skipCost, minDelivery, servicePerUnit, pickup, site,
                            docks, category, readyAt, whole, excludedVehicleTypes, address, phone, notes, references, date,
                            status, unit, direction (delivery or pickup), from, areas, late, latePerHour, finishInWindow,
                            extraVisitCost, position, vehicles, depots, together or loads.NAME. For vehicles it is id, type, driver,
                            status, date, open, close, windows, start, end, lat, lon, location, endLat, endLon or endLocation.
                            A column to leave out has ignore.
                          maxLength: 128
                          type: string
                        header:
                          description: header is the column's header. Letter case,
                            accents and punctuation do not matter.
                          maxLength: 256
                          type: string
                      required:
                      - field
                      - header
                      type: object
                    maxItems: 256
                    type: array
                    x-kubernetes-list-type: atomic
                  configMap:
                    description: configMap is the name of the ConfigMap.
                    maxLength: 253
                    type: string
                  decimal:
                    description: |-
                      decimal is the mark before a number's decimals. Unset, a number that reads two ways, such as
                      1.234, is refused unless other numbers in its column settle it.
                    enum:
                    - point
                    - comma
                    type: string
                  key:
                    description: key is the file's key in data or binaryData.
                    maxLength: 253
                    type: string
                  sheet:
                    description: sheet is the name of the workbook's sheet. Unset
                      is the only one that has the needed columns.
                    maxLength: 128
                    type: string
                  times:
                    description: |-
                      times says how a bare number in a column of times is read: as hours (clock), as 1730 for 17:30
                      (hhmm), or as minutes from midnight. Unset, the header or the whole column decides, and a
                      column that reads two ways is refused.
                    enum:
                    - clock
                    - hhmm
                    - minutes
                    type: string
                required:
                - configMap
                - key
                type: object
              places:
                description: places are the yards and homes where vehicles start or
                  end the day.
                items:
                  description: Place is a yard or a home, where vehicles start or
                    end the day. Nothing is loaded or unloaded there.
                  properties:
                    id:
                      description: id is unique among the places and the depots.
                      maxLength: 128
                      type: string
                    location:
                      description: location is needed unless travel has a matrix,
                        in which the places come after the stops.
                      properties:
                        lat:
                          description: lat is the latitude in degrees, from -90 to
                            90.
                          type: number
                        lon:
                          description: lon is the longitude in degrees, from -180
                            to 180.
                          type: number
                      required:
                      - lat
                      - lon
                      type: object
                  required:
                  - id
                  type: object
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              pod:
                description: Pod sets the resources and the scheduling of each island.
                  A change replaces the pods.
                properties:
                  affinity:
                    description: Affinity is the pod's affinity.
                    properties:
                      nodeAffinity:
                        description: Describes node affinity scheduling rules for
                          the pod.
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and adding
                              "weight" to the sum if the node matches the corresponding matchExpressions; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: |-
                                An empty preferred scheduling term matches all objects with implicit weight 0
                                (i.e. it's a no-op). A null preferred scheduling term matches no objects (i.e. is also a no-op).
                              properties:
                                preference:
                                  description: A node selector term, associated with
                                    the corresponding weight.
                                  properties:
                                    matchExpressions:
                                      description: A list of node selector requirements
                                        by node's labels.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchFields:
                                      description: A list of node selector requirements
                                        by node's fields.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                  type: object
                                  x-kubernetes-map-type: atomic
                                weight:
                                  description: Weight associated with matching the
                                    corresponding nodeSelectorTerm, in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - preference
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to an update), the system
                              may or may not try to eventually evict the pod from its node.
                            properties:
                              nodeSelectorTerms:
                                description: Required. A list of node selector terms.
                                  The terms are ORed.
                                items:
                                  description: |-
                                    A null or empty node selector term matches no objects. The requirements of
                                    them are ANDed.
                                    The TopologySelectorTerm type implements a subset of the NodeSelectorTerm.
                                  properties:
                                    matchExpressions:
                                      description: A list of node selector requirements
                                        by node's labels.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchFields:
                                      description: A list of node selector requirements
                                        by node's fields.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                  type: object
                                  x-kubernetes-map-type: atomic
                                type: array
                                x-kubernetes-list-type: atomic
                            required:
                            - nodeSelectorTerms
                            type: object
                            x-kubernetes-map-type: atomic
                        type: object
                      podAffinity:
                        description: Describes pod affinity scheduling rules (e.g.
                          co-locate this pod in the same node, zone, etc. as some
                          other pod(s)).
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and adding
                              "weight" to the sum if the node has pods which matches the corresponding podAffinityTerm; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: The weights of all of the matched WeightedPodAffinityTerm
                                fields are added per-node to find the most preferred
                                node(s)
                              properties:
                                podAffinityTerm:
                                  description: Required. A pod affinity term, associated
                                    with the corresponding weight.
                                  properties:
                                    labelSelector:
                                      description: |-
                                        A label query over a set of resources, in this case pods.
                                        If it's null, this PodAffinityTerm matches with no Pods.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    matchLabelKeys:
                                      description: |-
                                        MatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                        Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    mismatchLabelKeys:
                                      description: |-
                                        MismatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                        Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    namespaceSelector:
                                      description: |-
                                        A label query over the set of namespaces that the term applies to.
                                        The term is applied to the union of the namespaces selected by this field
                                        and the ones listed in the namespaces field.
                                        null selector and null or empty namespaces list means "this pod's namespace".
                                        An empty selector ({}) matches all namespaces.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    namespaces:
                                      description: |-
                                        namespaces specifies a static list of namespace names that the term applies to.
                                        The term is applied to the union of the namespaces listed in this field
                                        and the ones selected by namespaceSelector.
                                        null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    topologyKey:
                                      description: |-
                                        This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                        the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                        whose value of the label with key topologyKey matches that of any node on which any of the
                                        selected pods is running.
                                        Empty topologyKey is not allowed.
                                      type: string
                                  required:
                                  - topologyKey
                                  type: object
                                weight:
                                  description: |-
                                    weight associated with matching the corresponding podAffinityTerm,
                                    in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - podAffinityTerm
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to a pod label update), the
                              system may or may not try to eventually evict the pod from its node.
                              When there are multiple elements, the lists of nodes corresponding to each
                              podAffinityTerm are intersected, i.e. all terms must be satisfied.
                            items:
                              description: |-
                                Defines a set of pods (namely those matching the labelSelector
                                relative to the given namespace(s)) that this pod should be
                                co-located (affinity) or not co-located (anti-affinity) with,
                                where co-located is defined as running on a node whose value of
                                the label with key <topologyKey> matches that of any node on which
                                a pod of the set of pods is running
                              properties:
                                labelSelector:
                                  description: |-
                                    A label query over a set of resources, in this case pods.
                                    If it's null, this PodAffinityTerm matches with no Pods.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                matchLabelKeys:
                                  description: |-
                                    MatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                    Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                mismatchLabelKeys:
                                  description: |-
                                    MismatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                    Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                namespaceSelector:
                                  description: |-
                                    A label query over the set of namespaces that the term applies to.
                                    The term is applied to the union of the namespaces selected by this field
                                    and the ones listed in the namespaces field.
                                    null selector and null or empty namespaces list means "this pod's namespace".
                                    An empty selector ({}) matches all namespaces.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                namespaces:
                                  description: |-
                                    namespaces specifies a static list of namespace names that the term applies to.
                                    The term is applied to the union of the namespaces listed in this field
                                    and the ones selected by namespaceSelector.
                                    null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                topologyKey:
                                  description: |-
                                    This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                    the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                    whose value of the label with key topologyKey matches that of any node on which any of the
                                    selected pods is running.
                                    Empty topologyKey is not allowed.
                                  type: string
                              required:
                              - topologyKey
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      podAntiAffinity:
                        description: Describes pod anti-affinity scheduling rules
                          (e.g. avoid putting this pod in the same node, zone, etc.
                          as some other pod(s)).
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the anti-affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling anti-affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and subtracting
                              "weight" from the sum if the node has pods which matches the corresponding podAffinityTerm; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: The weights of all of the matched WeightedPodAffinityTerm
                                fields are added per-node to find the most preferred
                                node(s)
                              properties:
                                podAffinityTerm:
                                  description: Required. A pod affinity term, associated
                                    with the corresponding weight.
                                  properties:
                                    labelSelector:
                                      description: |-
                                        A label query over a set of resources, in this case pods.
                                        If it's null, this PodAffinityTerm matches with no Pods.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    matchLabelKeys:
                                      description: |-
                                        MatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                        Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    mismatchLabelKeys:
                                      description: |-
                                        MismatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                        Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    namespaceSelector:
                                      description: |-
                                        A label query over the set of namespaces that the term applies to.
                                        The term is applied to the union of the namespaces selected by this field
                                        and the ones listed in the namespaces field.
                                        null selector and null or empty namespaces list means "this pod's namespace".
                                        An empty selector ({}) matches all namespaces.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    namespaces:
                                      description: |-
                                        namespaces specifies a static list of namespace names that the term applies to.
                                        The term is applied to the union of the namespaces listed in this field
                                        and the ones selected by namespaceSelector.
                                        null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    topologyKey:
                                      description: |-
                                        This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                        the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                        whose value of the label with key topologyKey matches that of any node on which any of the
                                        selected pods is running.
                                        Empty topologyKey is not allowed.
                                      type: string
                                  required:
                                  - topologyKey
                                  type: object
                                weight:
                                  description: |-
                                    weight associated with matching the corresponding podAffinityTerm,
                                    in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - podAffinityTerm
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the anti-affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the anti-affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to a pod label update), the
                              system may or may not try to eventually evict the pod from its node.
                              When there are multiple elements, the lists of nodes corresponding to each
                              podAffinityTerm are intersected, i.e. all terms must be satisfied.
                            items:
                              description: |-
                                Defines a set of pods (namely those matching the labelSelector
                                relative to the given namespace(s)) that this pod should be
                                co-located (affinity) or not co-located (anti-affinity) with,
                                where co-located is defined as running on a node whose value of
                                the label with key <topologyKey> matches that of any node on which
                                a pod of the set of pods is running
                              properties:
                                labelSelector:
                                  description: |-
                                    A label query over a set of resources, in this case pods.
                                    If it's null, this PodAffinityTerm matches with no Pods.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                matchLabelKeys:
                                  description: |-
                                    MatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                    Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                mismatchLabelKeys:
                                  description: |-
                                    MismatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                    Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                namespaceSelector:
                                  description: |-
                                    A label query over the set of namespaces that the term applies to.
                                    The term is applied to the union of the namespaces selected by this field
                                    and the ones listed in the namespaces field.
                                    null selector and null or empty namespaces list means "this pod's namespace".
                                    An empty selector ({}) matches all namespaces.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                namespaces:
                                  description: |-
                                    namespaces specifies a static list of namespace names that the term applies to.
                                    The term is applied to the union of the namespaces listed in this field
                                    and the ones selected by namespaceSelector.
                                    null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                topologyKey:
                                  description: |-
                                    This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                    the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                    whose value of the label with key topologyKey matches that of any node on which any of the
                                    selected pods is running.
                                    Empty topologyKey is not allowed.
                                  type: string
                              required:
                              - topologyKey
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                    type: object
                  annotations:
                    additionalProperties:
                      type: string
                    description: Annotations are added to each pod. The administrator
                      must have allowed each key.
                    maxProperties: 64
                    type: object
                  labels:
                    additionalProperties:
                      type: string
                    description: Labels are added to each pod. The administrator must
                      have allowed each key.
                    maxProperties: 64
                    type: object
                  nodeSelector:
                    additionalProperties:
                      type: string
                    description: NodeSelector is the pod's nodeSelector.
                    type: object
                  priorityClassName:
                    description: PriorityClassName is the pod's priorityClassName.
                    maxLength: 253
                    type: string
                  resources:
                    description: |-
                      Resources of each island. It searches on as many cores as its CPU limit, or else its CPU
                      request, rounded up.
                    properties:
                      limits:
                        description: Limits that are unset equal the operator's cap,
                          if it has one.
                        properties:
                          cpu:
                            anyOf:
                            - type: integer
                            - type: string
                            description: CPU in cores, such as 2 or "500m".
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a number of cores such as 2 or 500m
                              rule: 'type(self) == int ? self > 0 : self.matches(''^[0-9.]{1,9}m?$'')'
                          memory:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Memory in bytes, such as "256Mi".
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be an amount of memory such as 256Mi
                              rule: 'type(self) == int ? self > 0 : self.matches(''^[0-9.]{1,15}(k|Ki|[MGT]i?)?$'')'
                        type: object
                      requests:
                        description: |-
                          Requests that are unset equal their limit. With no limit, they are one core, and memory by the size
                          of the plan.
                        properties:
                          cpu:
                            anyOf:
                            - type: integer
                            - type: string
                            description: CPU in cores, such as 2 or "500m".
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a number of cores such as 2 or 500m
                              rule: 'type(self) == int ? self > 0 : self.matches(''^[0-9.]{1,9}m?$'')'
                          memory:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Memory in bytes, such as "256Mi".
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be an amount of memory such as 256Mi
                              rule: 'type(self) == int ? self > 0 : self.matches(''^[0-9.]{1,15}(k|Ki|[MGT]i?)?$'')'
                        type: object
                    type: object
                  runtimeClassName:
                    description: RuntimeClassName is the pod's runtimeClassName. The
                      administrator must have allowed it.
                    maxLength: 253
                    type: string
                  schedulerName:
                    description: SchedulerName is the pod's schedulerName. The administrator
                      must have allowed it.
                    maxLength: 253
                    type: string
                  tolerations:
                    description: Tolerations are the pod's tolerations.
                    items:
                      description: |-
                        The pod this Toleration is attached to tolerates any taint that matches
                        the triple <key,value,effect> using the matching operator <operator>.
                      properties:
                        effect:
                          description: |-
                            Effect indicates the taint effect to match. Empty means match all taint effects.
                            When specified, allowed values are NoSchedule, PreferNoSchedule and NoExecute.
                          type: string
                        key:
                          description: |-
                            Key is the taint key that the toleration applies to. Empty means match all taint keys.
                            If the key is empty, operator must be Exists; this combination means to match all values and all keys.
                          type: string
                        operator:
                          description: |-
                            Operator represents a key's relationship to the value.
                            Valid operators are Exists, Equal, Lt, and Gt. Defaults to Equal.
                            Exists is equivalent to wildcard for value, so that a pod can
                            tolerate all taints of a particular category.
                            Lt and Gt perform numeric comparisons (requires feature gate TaintTolerationComparisonOperators).
                          type: string
                        tolerationSeconds:
                          description: |-
                            TolerationSeconds represents the period of time the toleration (which must be
                            of effect NoExecute, otherwise this field is ignored) tolerates the taint. By default,
                            it is not set, which means tolerate the taint forever (do not evict). Zero and
                            negative values will be treated as 0 (evict immediately) by the system.
                          format: int64
                          type: integer
                        value:
                          description: |-
                            Value is the taint value the toleration matches to.
                            If the operator is Exists, the value should be empty, otherwise just a regular string.
                          type: string
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  topologySpreadConstraints:
                    description: TopologySpreadConstraints are the pod's. One with
                      no labelSelector spreads this run's islands.
                    items:
                      description: TopologySpreadConstraint specifies how to spread
                        matching pods among the given topology.
                      properties:
                        labelSelector:
                          description: |-
                            LabelSelector is used to find matching pods.
                            Pods that match this label selector are counted to determine the number of pods
                            in their corresponding topology domain.
                          properties:
                            matchExpressions:
                              description: matchExpressions is a list of label selector
                                requirements. The requirements are ANDed.
                              items:
                                description: |-
                                  A label selector requirement is a selector that contains values, a key, and an operator that
                                  relates the key and values.
                                properties:
                                  key:
                                    description: key is the label key that the selector
                                      applies to.
                                    type: string
                                  operator:
                                    description: |-
                                      operator represents a key's relationship to a set of values.
                                      Valid operators are In, NotIn, Exists and DoesNotExist.
                                    type: string
                                  values:
                                    description: |-
                                      values is an array of string values. If the operator is In or NotIn,
                                      the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                      the values array must be empty. This array is replaced during a strategic
                                      merge patch.
                                    items:
                                      type: string
                                    type: array
                                    x-kubernetes-list-type: atomic
                                required:
                                - key
                                - operator
                                type: object
                              type: array
                              x-kubernetes-list-type: atomic
                            matchLabels:
                              additionalProperties:
                                type: string
                              description: |-
                                matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                map is equivalent to an element of matchExpressions, whose key field is "key", the
                                operator is "In", and the values array contains only "value". The requirements are ANDed.
                              type: object
                          type: object
                          x-kubernetes-map-type: atomic
                        matchLabelKeys:
                          description: |-
                            MatchLabelKeys is a set of pod label keys to select the pods over which
                            spreading will be calculated. The keys are used to lookup values from the
                            incoming pod labels, those key-value labels are ANDed with labelSelector
                            to select the group of existing pods over which spreading will be calculated
                            for the incoming pod. The same key is forbidden to exist in both MatchLabelKeys and LabelSelector.
                            MatchLabelKeys cannot be set when LabelSelector isn't set.
                            Keys that don't exist in the incoming pod labels will
                            be ignored. A null or empty list means only match against labelSelector.

                            This is a beta field and requires the MatchLabelKeysInPodTopologySpread feature gate to be enabled (enabled by default).
                          items:
                            type: string
                          type: array
                          x-kubernetes-list-type: atomic
                        maxSkew:
                          description: |-
                            MaxSkew describes the degree to which pods may be unevenly distributed.
                            When `whenUnsatisfiable=DoNotSchedule`, it is the maximum permitted difference
                            between the number of matching pods in the target topology and the global minimum.
                            The global minimum is the minimum number of matching pods in an eligible domain
                            or zero if the number of eligible domains is less than MinDomains.
                            For example, in a 3-zone cluster, MaxSkew is set to 1, and pods with the same
                            labelSelector spread as 2/2/1:
                            In this case, the global minimum is 1.
                            | zone1 | zone2 | zone3 |
                            |  P P  |  P P  |   P   |
                            - if MaxSkew is 1, incoming pod can only be scheduled to zone3 to become 2/2/2;
                            scheduling it onto zone1(zone2) would make the ActualSkew(3-1) on zone1(zone2)
                            violate MaxSkew(1).
                            - if MaxSkew is 2, incoming pod can be scheduled onto any zone.
                            When `whenUnsatisfiable=ScheduleAnyway`, it is used to give higher precedence
                            to topologies that satisfy it.
                            It's a required field. Default value is 1 and 0 is not allowed.
                          format: int32
                          maximum: 2147483647
                          minimum: -2147483648
                          type: integer
                        minDomains:
                          description: |-
                            MinDomains indicates a minimum number of eligible domains.
                            When the number of eligible domains with matching topology keys is less than minDomains,
                            Pod Topology Spread treats "global minimum" as 0, and then the calculation of Skew is performed.
                            And when the number of eligible domains with matching topology keys equals or greater than minDomains,
                            this value has no effect on scheduling.
                            As a result, when the number of eligible domains is less than minDomains,
                            scheduler won't schedule more than maxSkew Pods to those domains.
                            If value is nil, the constraint behaves as if MinDomains is equal to 1.
                            Valid values are integers greater than 0.
                            When value is not nil, WhenUnsatisfiable must be DoNotSchedule.

                            For example, in a 3-zone cluster, MaxSkew is set to 2, MinDomains is set to 5 and pods with the same
                            labelSelector spread as 2/2/2:
                            | zone1 | zone2 | zone3 |
                            |  P P  |  P P  |  P P  |
                            The number of domains is less than 5(MinDomains), so "global minimum" is treated as 0.
                            In this situation, new pod with the same labelSelector cannot be scheduled,
                            because computed skew will be 3(3 - 0) if new Pod is scheduled to any of the three zones,
                            it will violate MaxSkew.
                          format: int32
                          maximum: 2147483647
                          minimum: -2147483648
                          type: integer
                        nodeAffinityPolicy:
                          description: |-
                            NodeAffinityPolicy indicates how we will treat Pod's nodeAffinity/nodeSelector
                            when calculating pod topology spread skew. Options are:
                            - Honor: only nodes matching nodeAffinity/nodeSelector are included in the calculations.
                            - Ignore: nodeAffinity/nodeSelector are ignored. All nodes are included in the calculations.

                            If this value is nil, the behavior is equivalent to the Honor policy.
                          type: string
                        nodeTaintsPolicy:
                          description: |-
                            NodeTaintsPolicy indicates how we will treat node taints when calculating
                            pod topology spread skew. Options are:
                            - Honor: nodes without taints, along with tainted nodes for which the incoming pod
                            has a toleration, are included.
                            - Ignore: node taints are ignored. All nodes are included.

                            If this value is nil, the behavior is equivalent to the Ignore policy.
                          type: string
                        topologyKey:
                          description: |-
                            TopologyKey is the key of node labels. Nodes that have a label with this key
                            and identical values are considered to be in the same topology.
                            We consider each <key, value> as a "bucket", and try to put balanced number
                            of pods into each bucket.
                            We define a domain as a particular instance of a topology.
                            Also, we define an eligible domain as a domain whose nodes meet the requirements of
                            nodeAffinityPolicy and nodeTaintsPolicy.
                            e.g. If TopologyKey is "kubernetes.io/hostname", each Node is a domain of that topology.
                            And, if TopologyKey is "topology.kubernetes.io/zone", each zone is a domain of that topology.
                            It's a required field.
                          type: string
                        whenUnsatisfiable:
                          description: |-
                            WhenUnsatisfiable indicates how to deal with a pod if it doesn't satisfy
                            the spread constraint.
                            - DoNotSchedule (default) tells the scheduler not to schedule it.
                            - ScheduleAnyway tells the scheduler to schedule the pod in any location,
                              but giving higher precedence to topologies that would help reduce the
                              skew.
                            A constraint is considered "Unsatisfiable" for an incoming pod
                            if and only if every possible node assignment for that pod would violate
                            "MaxSkew" on some topology.
                            For example, in a 3-zone cluster, MaxSkew is set to 1, and pods with the same
                            labelSelector spread as 3/1/1:
                            | zone1 | zone2 | zone3 |
                            | P P P |   P   |   P   |
                            If WhenUnsatisfiable is set to DoNotSchedule, incoming pod can only be scheduled
                            to zone2(zone3) to become 3/2/1(3/1/2) as ActualSkew(2-1) on zone2(zone3) satisfies
                            MaxSkew(1). In other words, the cluster can still be imbalanced, but scheduler
                            won't make it *more* imbalanced.
                            It's a required field.
                          type: string
                      required:
                      - maxSkew
                      - topologyKey
                      - whenUnsatisfiable
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                type: object
              quantityStep:
                description: |-
                  quantityStep is the unit in which orders are split: every delivery is a multiple of it.
                  Unset, it is the coarsest of 1, 0.5, 0.25, 0.1, 0.01 and 0.001 that divides every demand.
                type: number
              refresh:
                description: |-
                  Refresh is any text, such as a time. When it changes, the operator reads the plan's ConfigMaps at
                  once and solves the plan again if anything that it solves has changed, even if the day is over.
                maxLength: 128
                type: string
              search:
                description: Search chooses the method and its limits. Unset, the
                  hybrid method searches for 60s.
                properties:
                  algorithm:
                    default: hybrid
                    description: algorithm is the search method.
                    enum:
                    - hybrid
                    - genetic
                    - meta-raps
                    - savings
                    type: string
                  changeCost:
                    description: |-
                      changeCost is the price of each change that someone must be told: a moved delivery, another vehicle, another
                      order of visits, or a visit that moves by over 15 minutes. It steers the search and is not part of the result's
                      cost. Unset, changes are free, unless the plan has events: then only what they call for is changed.
                    type: number
                    x-kubernetes-validations:
                    - message: must not be negative
                      rule: self >= 0.0
                  gapPercent:
                    description: |-
                      gapPercent stops the run once its routes are proven to cost at most this much more than the
                      cheapest. Only hybrid proves a bound. Unset is no limit.
                    type: number
                    x-kubernetes-validations:
                    - message: must be above 0, and at most 100
                      rule: self > 0.0 && self <= 100.0
                  genetic:
                    description: genetic tunes the genetic method. Unset is the paper's
                      values, or tuned ones where it has none.
                    properties:
                      crossover:
                        description: 'crossover is the paper''s Pc: the chance that
                          a child has two parents.'
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      demandPenalty:
                        description: demandPenalty is charged for unmet demand, in
                          multiples of the baseline's dearest trip.
                        type: number
                        x-kubernetes-validations:
                        - message: must be above 0 and at most 1000
                          rule: self > 0.0 && self <= 1000.0
                      mutation:
                        description: 'mutation is the paper''s Pm: the chance that
                          a gene takes a random value.'
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      overtimePenalty:
                        description: overtimePenalty is charged for a trip that is
                          too long, in the same unit.
                        type: number
                        x-kubernetes-validations:
                        - message: must be above 0 and at most 1000
                          rule: self > 0.0 && self <= 1000.0
                      parents:
                        description: parents is how many of the best individuals elite
                          selection draws from; at most population.
                        format: int64
                        type: integer
                        x-kubernetes-validations:
                        - message: must be at least 1
                          rule: self >= 1
                      population:
                        description: population is the number of individuals on each
                          island.
                        format: int64
                        type: integer
                        x-kubernetes-validations:
                        - message: must be between 2 and 1000
                          rule: self >= 2 && self <= 1000
                      selection:
                        description: |-
                          selection draws parents evenly from the best few (elite), or from all individuals in
                          proportion to their fitness (proportional).
                        enum:
                        - elite
                        - proportional
                        type: string
                      start:
                        description: start says where the first population comes from.
                        enum:
                        - random
                        - savings
                        - meta-raps
                        type: string
                      swap:
                        description: 'swap is the paper''s Pt: the chance of a swap
                          within a route, and of one between routes.'
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      windowPenalty:
                        description: windowPenalty is charged for a missed window,
                          in the same unit.
                        type: number
                        x-kubernetes-validations:
                        - message: must be above 0 and at most 1000
                          rule: self > 0.0 && self <= 1000.0
                    type: object
                  maxIterations:
                    description: |-
                      maxIterations limits the generations of each island. Unset is the method's own limit:
                      10,000 for genetic, and none for the others.
                    format: int64
                    type: integer
                    x-kubernetes-validations:
                    - message: must be at least 1
                      rule: self >= 1
                  metaRaPS:
                    description: |-
                      metaRaPS tunes the meta-raps method, and the genetic method's meta-raps start. Unset is the
                      paper's method.
                    properties:
                      improvement:
                        description: improvement is the chance that a pass ends with
                          a local search.
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      ph:
                        description: ph is the chance that a saving is taken when
                          its turn comes.
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      priority:
                        description: |-
                          priority is the chance that the next saving is the largest one left. Otherwise it is drawn
                          from the restricted list.
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                      restriction:
                        description: restriction admits to that list the savings within
                          this share of the largest.
                        type: number
                        x-kubernetes-validations:
                        - message: must be between 0 and 1
                          rule: self >= 0.0 && self <= 1.0
                    type: object
                  migration:
                    description: migration says how islands trade solutions. Unset
                      is the method's default.
                    properties:
                      interval:
                        description: interval is the number of generations between
                          migrations. Unset is the method's default.
                        format: int64
                        type: integer
                        x-kubernetes-validations:
                        - message: must be at least 1
                          rule: self >= 1
                      migrants:
                        description: migrants is the number of solutions sent each
                          time. Unset is the method's default.
                        format: int64
                        type: integer
                        x-kubernetes-validations:
                        - message: must be between 1 and 100
                          rule: self >= 1 && self <= 100
                    type: object
                  seed:
                    default: 1
                    description: |-
                      seed starts the random numbers. With one island, the same seed and maxIterations give the
                      same routes every time, provided that timeLimit is not reached first.
                    format: int64
                    type: integer
                  stallLimit:
                    anyOf:
                    - type: integer
                    - type: string
                    description: |-
                      stallLimit stops an island that has not improved for a number of generations, such as 500,
                      or for a duration, such as "30s". Unset is no limit.
                    x-kubernetes-int-or-string: true
                    x-kubernetes-validations:
                    - message: must be 1 to 2147483647 generations, or a duration
                        such as 30s
                      rule: 'type(self) == int ? self >= 1 && self <= 2147483647 :
                        size(self) <= 32'
                  startFrom:
                    description: |-
                      startFrom names a plan in the same namespace whose routes are repaired and searched from. For
                      the CLI it names a result file. Unset, an edited plan starts from its own last routes.
                    maxLength: 253
                    type: string
                  timeLimit:
                    default: 60s
                    description: timeLimit counts only while islands search.
                    maxLength: 32
                    type: string
                    x-kubernetes-validations:
                    - message: must be a duration above zero, such as 90s or 1h30m
                      rule: self.matches('^([0-9]*[.]?[0-9]+(h|m|s|ms))+$') && duration(self)
                        > duration('0s')
                type: object
              stopDefaults:
                description: stopDefaults holds values for the stops that give none
                  of their own.
                properties:
                  docks:
                    description: docks limits the vehicles that are served at once,
                      at a stop or a site that gives no number.
                    format: int64
                    type: integer
                  extraVisitCost:
                    description: extraVisitCost is the price of each call at a stop
                      after the first.
                    type: number
                  finishInWindow:
                    description: finishInWindow makes a window's end the latest end
                      of service.
                    type: boolean
                  late:
                    description: late lets service start after a window, at a price.
                      A stop that allows none says {}.
                    properties:
                      perHour:
                        description: perHour is the price of being late. It steers
                          the search and is not part of the result's cost.
                        type: number
                      upTo:
                        description: upTo is the most that a visit may be late. Unset
                          is not at all.
                        maxLength: 32
                        type: string
                    type: object
                  maxVisits:
                    description: maxVisits limits the calls at a stop.
                    format: int64
                    type: integer
                  minDelivery:
                    description: minDelivery is the least that one visit brings.
                    type: number
                  service:
                    description: service is the length of each visit. A stop that
                      takes no time says "0s".
                    maxLength: 32
                    type: string
                  vehicleTypes:
                    description: vehicleTypes names the types that a stop accepts.
                    items:
                      maxLength: 128
                      type: string
                    maxItems: 64
                    type: array
                    x-kubernetes-list-type: atomic
                  windows:
                    description: windows are the times at which service may start.
                      A stop that is always open says [{}].
                    items:
                      description: Window is a span of time that includes both its
                        ends.
                      properties:
                        end:
                          description: end is when the window closes; an end before
                            the start is on the next day. Unset is never.
                          maxLength: 32
                          type: string
                        start:
                          description: start is when the window opens. Unset is 00:00.
                          maxLength: 32
                          type: string
                      type: object
                    maxItems: 32
                    type: array
                    x-kubernetes-list-type: atomic
                type: object
              stops:
                description: stops are the places to deliver to. Unset is a day with
                  no trips.
                items:
                  description: Stop is a place with orders to deliver, returns to
                    collect, or both.
                  properties:
                    address:
                      description: |-
                        address is text for the driver. Like phone, notes and references, it has no effect on the
                        routes, and a change to it starts no new run.
                      maxLength: 512
                      type: string
                    areas:
                      description: areas names those that the stop lies in, for bans.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 32
                      type: array
                      x-kubernetes-list-type: atomic
                    category:
                      description: category names the kind of goods, for carries and
                        keepApart. Unset, they go with anything.
                      maxLength: 128
                      type: string
                    demand:
                      description: |-
                        demand has up to three decimals and may exceed every capacity. A stop with no demand, pickup
                        or orders is not visited.
                      type: number
                    depots:
                      description: depots names the only depots that hold the stop's
                        goods. Unset or empty is all of them.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    docks:
                      description: |-
                        docks limits the vehicles that are served at once, at the stop or its whole site. Unset is any
                        number.
                      format: int64
                      type: integer
                    extraVisitCost:
                      description: |-
                        extraVisitCost is the price of each call after the first. It steers the search and is not part
                        of the result's cost. Unset is none.
                      type: number
                    finishInWindow:
                      description: finishInWindow makes a window's end the latest
                        end of service. Unset, it is the latest start.
                      type: boolean
                    id:
                      description: id is unique among the stops. Quote it in YAML,
                        which reads 010 as the number 8.
                      maxLength: 128
                      type: string
                    late:
                      description: late lets service start after a window, at a price.
                        Unset, it may not.
                      properties:
                        perHour:
                          description: perHour is the price of being late. It steers
                            the search and is not part of the result's cost.
                          type: number
                        upTo:
                          description: upTo is the most that a visit may be late.
                            Unset is not at all.
                          maxLength: 32
                          type: string
                      type: object
                    loads:
                      additionalProperties:
                        type: number
                      description: |-
                        loads measure the whole demand in other units, such as {kg: 9000, m3: 40}, with up to three
                        decimals. At a stop with no demand they measure the pickup. A split order shares them in
                        proportion. A plan has at most 8 such names, and one that is unset is 0.
                      maxProperties: 8
                      type: object
                    location:
                      description: location is needed unless travel has a matrix.
                      properties:
                        lat:
                          description: lat is the latitude in degrees, from -90 to
                            90.
                          type: number
                        lon:
                          description: lon is the longitude in degrees, from -180
                            to 180.
                          type: number
                      required:
                      - lat
                      - lon
                      type: object
                    maxVisits:
                      description: |-
                        maxVisits limits the calls at the stop, whatever it orders: with 1, all comes at once. Unset is
                        any number.
                      format: int64
                      type: integer
                    minDelivery:
                      description: |-
                        minDelivery is the least that one visit brings, unless the whole order is less. It is rounded
                        up to a multiple of quantityStep. Unset is one step.
                      type: number
                    name:
                      description: name is shown to people beside the id.
                      maxLength: 256
                      type: string
                    notes:
                      description: notes are instructions for the driver.
                      maxLength: 2048
                      type: string
                    orders:
                      description: |-
                        orders are what the stop wants brought or collected, each with its own id. They stand instead
                        of demand, pickup, loads and skipCost, which are the short way to say one order.
                      items:
                        description: Order is goods to bring to a stop, or to collect
                          there. It has a demand or a pickup.
                        properties:
                          category:
                            description: category names the kind of goods, for carries
                              and keepApart. Unset, it is the stop's.
                            maxLength: 128
                            type: string
                          demand:
                            description: demand is brought from the depot. It has
                              up to three decimals and may exceed every capacity.
                            type: number
                          depots:
                            description: depots names the only depots that hold the
                              order. Unset or empty, they are the stop's.
                            items:
                              maxLength: 128
                              type: string
                            maxItems: 1000
                            type: array
                            x-kubernetes-list-type: atomic
                          from:
                            description: |-
                              from makes the order a transfer: its demand is collected at the stop with this id, on the trip
                              that delivers it. Its windows are for the delivery, and its readyAt for the collection.
                            maxLength: 128
                            type: string
                          id:
                            description: id is unique among all the orders of the
                              plan, and the stops that list none.
                            maxLength: 128
                            type: string
                          loads:
                            additionalProperties:
                              type: number
                            description: |-
                              loads measure the whole order in other units, such as {kg: 9000, m3: 40}. A split order shares
                              them in proportion.
                            maxProperties: 8
                            type: object
                          pickup:
                            description: pickup goes back to the depot, in the unit
                              of demand.
                            type: number
                          priority:
                            description: priority ranks the order when not all can
                              be served. Unset, it is the stop's.
                            format: int32
                            maximum: 1000
                            minimum: -1000
                            type: integer
                          readyAt:
                            description: |-
                              readyAt is the earliest that a trip which delivers the order may begin loading. Unset, it is
                              the stop's.
                            maxLength: 32
                            type: string
                          skipCost:
                            description: |-
                              skipCost makes the order optional: it is served in full, or left out if that would cost more
                              than this. Unset, the order is required.
                            type: number
                          vehicles:
                            description: vehicles names the only vehicles that may
                              handle the order. Unset or empty, they are the stop's.
                            items:
                              maxLength: 128
                              type: string
                            maxItems: 1000
                            type: array
                            x-kubernetes-list-type: atomic
                          whole:
                            description: whole keeps the order on one trip. Unset,
                              it may be split.
                            type: boolean
                          windows:
                            description: |-
                              windows apply beside the stop's: a visit that handles the order starts inside both. Unset is
                              whenever the stop is open.
                            items:
                              description: Window is a span of time that includes
                                both its ends.
                              properties:
                                end:
                                  description: end is when the window closes; an end
                                    before the start is on the next day. Unset is
                                    never.
                                  maxLength: 32
                                  type: string
                                start:
                                  description: start is when the window opens. Unset
                                    is 00:00.
                                  maxLength: 32
                                  type: string
                              type: object
                            maxItems: 32
                            type: array
                            x-kubernetes-list-type: atomic
                        required:
                        - id
                        type: object
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    phone:
                      description: phone is the number that the driver calls.
                      maxLength: 128
                      type: string
                    pickup:
                      description: |-
                        pickup goes back to the depot, in the unit of demand, and may be split like it. At a visit the
                        vehicle unloads, then loads, and capacity holds after every visit. Unset is none.
                      type: number
                    position:
                      description: 'position is first or last: the stop''s place on
                        each trip that calls there. Unset is anywhere.'
                      maxLength: 32
                      type: string
                    priority:
                      description: |-
                        priority ranks the orders when not all can be served: a higher one is served in full before
                        any lower one, whatever that costs. It has no effect beside skipCost. Unset is 0.
                      format: int32
                      maximum: 1000
                      minimum: -1000
                      type: integer
                    readyAt:
                      description: readyAt is the earliest that a trip which delivers
                        to the stop may begin loading. Unset is 00:00.
                      maxLength: 32
                      type: string
                    references:
                      description: references are the numbers of the stop's orders
                        or invoices.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    service:
                      description: service is the length of each visit. Unset is no
                        time at all.
                      maxLength: 32
                      type: string
                    servicePerUnit:
                      description: servicePerUnit is added to service for each 1 that
                        a visit brings or collects. Unset is no time.
                      maxLength: 32
                      type: string
                    site:
                      description: |-
                        site names the door that the stop shares with others. Consecutive visits to one site count as
                        one stop for tariffs and maxStops. They pay service once, unless the vehicle waits between
                        them other than for a break. Unset, the stop stands alone.
                      maxLength: 128
                      type: string
                    skipCost:
                      description: |-
                        skipCost makes the stop optional: its order is delivered in full, or left out if that would
                        cost more than this. Every required stop comes first. Unset, the stop is required.
                      type: number
                    vehicleTypes:
                      description: vehicleTypes names the types that the stop accepts.
                        Unset or empty is all of them.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 64
                      type: array
                      x-kubernetes-list-type: atomic
                    vehicles:
                      description: vehicles names the only vehicles that may handle
                        the stop's orders. Unset or empty is any.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    windows:
                      description: windows are the times at which service may start.
                        Unset is any time.
                      items:
                        description: Window is a span of time that includes both its
                          ends.
                        properties:
                          end:
                            description: end is when the window closes; an end before
                              the start is on the next day. Unset is never.
                            maxLength: 32
                            type: string
                          start:
                            description: start is when the window opens. Unset is
                              00:00.
                            maxLength: 32
                            type: string
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-type: atomic
                    zone:
                      description: zone is the stop's tariff zone. Unset, only vehicle
                        types with no zone tariff can serve it.
                      maxLength: 128
                      type: string
                  required:
                  - id
                  type: object
                maxItems: 20000
                type: array
                x-kubernetes-list-type: atomic
              stopsFrom:
                description: stopsFrom takes the stops from a table with a row for
                  each, instead of from stops.
                properties:
                  columns:
                    description: columns say what the columns hold whose headers are
                      not recognised.
                    items:
                      description: Column gives the meaning of one column of a table.
                      properties:
                        field:
                          description: |-
                            field is id, name, lat, lon, location, demand, open, close, windows, service, vehicleTypes,
                            zone, maxVisits, priority, rank (1 is first), skipCost, minDelivery, servicePerUnit, pickup, site,
                            docks, category, readyAt, whole, excludedVehicleTypes, address, phone, notes, references, date,
                            status, unit, direction (delivery or pickup), from, areas, late, latePerHour, finishInWindow,
                            extraVisitCost, position, vehicles, depots, together or loads.NAME. For vehicles it is id, type, driver,
                            status, date, open, close, windows, start, end, lat, lon, location, endLat, endLon or endLocation.
                            A column to leave out has ignore.
                          maxLength: 128
                          type: string
                        header:
                          description: header is the column's header. Letter case,
                            accents and punctuation do not matter.
                          maxLength: 256
                          type: string
                      required:
                      - field
                      - header
                      type: object
                    maxItems: 256
                    type: array
                    x-kubernetes-list-type: atomic
                  configMap:
                    description: configMap is the name of the ConfigMap.
                    maxLength: 253
                    type: string
                  decimal:
                    description: |-
                      decimal is the mark before a number's decimals. Unset, a number that reads two ways, such as
                      1.234, is refused unless other numbers in its column settle it.
                    enum:
                    - point
                    - comma
                    type: string
                  key:
                    description: key is the file's key in data or binaryData.
                    maxLength: 253
                    type: string
                  sheet:
                    description: sheet is the name of the workbook's sheet. Unset
                      is the only one that has the needed columns.
                    maxLength: 128
                    type: string
                  times:
                    description: |-
                      times says how a bare number in a column of times is read: as hours (clock), as 1730 for 17:30
                      (hhmm), or as minutes from midnight. Unset, the header or the whole column decides, and a
                      column that reads two ways is refused.
                    enum:
                    - clock
                    - hhmm
                    - minutes
                    type: string
                required:
                - configMap
                - key
                type: object
              suspend:
                description: |-
                  Suspend frees the pods and stops the search's clock. The run goes on from its best routes
                  when this is false again.
                type: boolean
              together:
                description: |-
                  together holds lists of order ids: the orders of one list ride on one trip. A stop that lists
                  no orders is one order with the stop's id.
                items:
                  items:
                    description: OrderID names an order, or a stop that lists none.
                    maxLength: 128
                    type: string
                  maxItems: 1000
                  type: array
                maxItems: 20000
                type: array
                x-kubernetes-list-type: atomic
              travel:
                description: travel says how far apart places are. Unset, it is estimated
                  from their locations.
                properties:
                  detourFactor:
                    description: detourFactor turns a great-circle distance into a
                      road distance. Unset is 1.27.
                    type: number
                  matrices:
                    description: matrices hold the roads of the vehicle types that
                      name one in their profile.
                    items:
                      description: NamedMatrix is the roads of one profile.
                      properties:
                        distances:
                          description: distances are in kilometres; -1 means that
                            there is no road.
                          items:
                            items:
                              type: number
                            maxItems: 21000
                            type: array
                          maxItems: 21000
                          type: array
                          x-kubernetes-list-type: atomic
                        durations:
                          description: durations are in seconds; -1 means that there
                            is no road.
                          items:
                            items:
                              type: number
                            maxItems: 21000
                            type: array
                          maxItems: 21000
                          type: array
                          x-kubernetes-list-type: atomic
                        name:
                          description: name is unique among the matrices.
                          maxLength: 63
                          type: string
                      required:
                      - distances
                      - durations
                      - name
                      type: object
                    maxItems: 64
                    type: array
                    x-kubernetes-list-type: atomic
                  matrix:
                    description: matrix, if set, is used instead of locations, detourFactor
                      and speeds.
                    properties:
                      distances:
                        description: distances are in kilometres; -1 means that there
                          is no road.
                        items:
                          items:
                            type: number
                          maxItems: 21000
                          type: array
                        maxItems: 21000
                        type: array
                        x-kubernetes-list-type: atomic
                      durations:
                        description: durations are in seconds; -1 means that there
                          is no road.
                        items:
                          items:
                            type: number
                          maxItems: 21000
                          type: array
                        maxItems: 21000
                        type: array
                        x-kubernetes-list-type: atomic
                    required:
                    - distances
                    - durations
                    type: object
                  matrixFrom:
                    description: |-
                      matrixFrom takes the matrix from a JSON file with the same fields, instead of from
                      matrix. If the file also lists the ids of its rows, they may be in any order.
                    properties:
                      configMap:
                        description: configMap is the name of the ConfigMap.
                        maxLength: 253
                        type: string
                      key:
                        description: key is the file's key in data or binaryData.
                        maxLength: 253
                        type: string
                    required:
                    - configMap
                    - key
                    type: object
                  profile:
                    description: |-
                      profile takes the matrix from a routing server, by the name that the cluster's administrator
                      gave it. Every depot and stop needs a location.
                    maxLength: 63
                    type: string
                  speeds:
                    description: |-
                      speeds work like tax brackets, so that a longer leg never takes less time. Unset is 25 km/h
                      for the first 10 km, 45 km/h up to 50 km, and 65 km/h from there on.
                    items:
                      description: Speed applies to the part of a leg that lies in
                        one bracket of distance.
                      properties:
                        kmh:
                          description: kmh is the speed in kilometres per hour.
                          type: number
                        upToKm:
                          description: upToKm is where the bracket ends. It is unset
                            in the last bracket, and only there.
                          type: number
                      required:
                      - kmh
                      type: object
                    maxItems: 32
                    type: array
                    x-kubernetes-list-type: atomic
                  traffic:
                    description: |-
                      traffic lists the hours in which every vehicle is slower or faster. They must not overlap.
                      Unset, speeds are the same all day.
                    items:
                      description: |-
                        Traffic changes the speed while it lasts, in the middle of a leg too, so that leaving later never
                        means arriving earlier.
                      properties:
                        speedFactor:
                          description: 'speedFactor multiplies every speed: 0.7 is
                            three tenths slower.'
                          type: number
                        window:
                          description: window is when it lasts.
                          properties:
                            end:
                              description: end is when the window closes; an end before
                                the start is on the next day. Unset is never.
                              maxLength: 32
                              type: string
                            start:
                              description: start is when the window opens. Unset is
                                00:00.
                              maxLength: 32
                              type: string
                          type: object
                      required:
                      - speedFactor
                      - window
                      type: object
                    maxItems: 96
                    type: array
                    x-kubernetes-list-type: atomic
                type: object
              ttlSecondsAfterFinished:
                description: |-
                  TTLSecondsAfterFinished deletes the plan, with its routes, this long after it finishes.
                  Unset, the plan is kept. Leave it unset under Argo CD or Flux, which would create the plan again.
                format: int32
                maximum: 2147483647
                minimum: 0
                type: integer
              unit:
                description: unit names what demands and capacities count, such as
                  pallets, for the driver's sheets.
                maxLength: 128
                type: string
              unlockedRoutes:
                description: |-
                  unlockedRoutes holds the ids of trips that were locked earlier in the day, and may change again. It wins
                  over lockedRoutes.
                items:
                  maxLength: 128
                  type: string
                maxItems: 100000
                type: array
                x-kubernetes-list-type: atomic
              vehicleTypes:
                description: vehicleTypes are the kinds of vehicle that can be sent
                  out. Only a plan with baseFrom may have none.
                items:
                  description: VehicleType is a kind of vehicle.
                  properties:
                    breaks:
                      description: breaks are the pauses that a driver takes at set
                        hours, such as lunch. Unset is none.
                      items:
                        description: |-
                          Break is owed by a shift that begins by its window's start and ends after its window's end. It may
                          be taken on the road, while waiting or between trips, but never during service or loading.
                        properties:
                          duration:
                            description: duration is the length of the break.
                            maxLength: 32
                            type: string
                          window:
                            description: window is when the break may start. It needs
                              an end.
                            properties:
                              end:
                                description: end is when the window closes; an end
                                  before the start is on the next day. Unset is never.
                                maxLength: 32
                                type: string
                              start:
                                description: start is when the window opens. Unset
                                  is 00:00.
                                maxLength: 32
                                type: string
                            type: object
                        required:
                        - duration
                        - window
                        type: object
                      maxItems: 8
                      type: array
                      x-kubernetes-list-type: atomic
                    capacity:
                      description: capacity is what one trip carries, in the unit
                        of the demands, with up to three decimals.
                      type: number
                    carries:
                      description: |-
                        carries lists the categories of goods that the type may carry, beside goods that have none.
                        Unset or empty is every category.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 64
                      type: array
                      x-kubernetes-list-type: atomic
                    cost:
                      description: cost prices a trip. Unset, trips cost nothing.
                      properties:
                        bands:
                          description: bands, in rising order of length, charge the
                            price of the first that covers the trip.
                          items:
                            description: Band is a flat price for trips up to a length.
                            properties:
                              price:
                                description: price is paid by a trip in this band.
                                type: number
                              upToKm:
                                description: upToKm is the longest trip that the band
                                  covers.
                                type: number
                            required:
                            - price
                            - upToKm
                            type: object
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                        fixed:
                          description: fixed is paid for each trip.
                          type: number
                        freeReturn:
                          description: freeReturn leaves the leg back to the depot
                            out of perKm and bands.
                          type: boolean
                        minimum:
                          description: minimum is the least that a trip costs.
                          type: number
                        overtime:
                          description: |-
                            overtime holds steps, each of which adds to the price of a long shift. It is in the result's
                            cost, not in a route's.
                          items:
                            description: Overtime is a price for the part of a shift
                              that lies past a length.
                            properties:
                              after:
                                description: after is the length of shift from which
                                  the step is paid.
                                maxLength: 32
                                type: string
                              perHour:
                                description: perHour is paid beside perShiftHour and
                                  the steps before.
                                type: number
                            required:
                            - after
                            - perHour
                            type: object
                          maxItems: 16
                          type: array
                          x-kubernetes-list-type: atomic
                        perHour:
                          description: perHour is paid from departure to return, waiting
                            included.
                          type: number
                        perKm:
                          description: perKm is paid for each kilometre driven.
                          type: number
                        perKmBeyondBands:
                          description: perKmBeyondBands is added to the last band's
                            price for each kilometre past that band.
                          type: number
                        perShiftHour:
                          description: |-
                            perShiftHour is paid from a vehicle's first loading or empty run to its last arrival. It is in
                            the result's cost, not in a route's.
                          type: number
                        perUnit:
                          description: perUnit is paid for each 1 that a trip delivers.
                          type: number
                        perVehicle:
                          description: perVehicle is paid once for each vehicle used.
                            It is in the result's cost, not in a route's.
                          type: number
                        zones:
                          description: |-
                            zones charge the price of the trip's dearest zone, plus that zone's perExtraStop for each
                            stop after the first. If set, the vehicle type cannot serve a zone that is not listed.
                          items:
                            description: ZonePrice is what a vehicle type charges
                              for one zone.
                            properties:
                              name:
                                description: name is the zone, as the stops name it.
                                maxLength: 128
                                type: string
                              perExtraStop:
                                description: |-
                                  perExtraStop is paid for each stop after the first. Of two zones with the same price, the
                                  one with the higher perExtraStop is the dearer.
                                type: number
                              price:
                                description: price is paid by a trip whose dearest
                                  zone this is.
                                type: number
                            required:
                            - name
                            - price
                            type: object
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                      type: object
                    count:
                      description: count is the number of trips available; 0 is none
                        today. Unset is unlimited.
                      format: int64
                      type: integer
                    deliverFirst:
                      description: deliverFirst allows no pickup before a trip's last
                        delivery. Unset, they mix as room allows.
                      type: boolean
                    depot:
                      description: depot is the id of the depot where its trips start
                        and end. Unset is the first depot.
                      maxLength: 128
                      type: string
                    depots:
                      description: depots stands instead of depot for a type that
                        may load and unload at any of several. The first is its home.
                      items:
                        maxLength: 128
                        type: string
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    driving:
                      description: driving limits the time at the wheel, between rests
                        or in all. Unset is no limit.
                      properties:
                        limit:
                          description: limit is the most that a vehicle drives between
                            two rests. It needs rest. Unset is no limit.
                          maxLength: 32
                          type: string
                        rest:
                          description: rest is the shortest break that sets the driving
                            time back to zero. Lunch counts too.
                          maxLength: 32
                          type: string
                        total:
                          description: total is the most that a vehicle drives in
                            the day. Unset is no limit.
                          maxLength: 32
                          type: string
                      type: object
                    duty:
                      description: duty limits the time on duty between rests, which
                        is all of a shift but its breaks. Unset is no limit.
                      properties:
                        limit:
                          description: limit is the most of a shift, breaks aside,
                            between two rests.
                          maxLength: 32
                          type: string
                        rest:
                          description: rest is the shortest break that sets the time
                            on duty back to zero. Lunch counts too.
                          maxLength: 32
                          type: string
                      required:
                      - limit
                      - rest
                      type: object
                    fixedStart:
                      description: |-
                        fixedStart makes each vehicle begin as soon as window and the depot's window allow, and wait on
                        the road if it is early. Unset, a trip leaves later when that makes it shorter.
                      type: boolean
                    limits:
                      additionalProperties:
                        type: number
                      description: |-
                        limits are the most that one trip carries of the stops' loads, such as {kg: 12000, m3: 45},
                        with up to three decimals. A limit named after a category is a compartment, and counts that
                        category's quantity. A load that is not named here does not limit the type.
                      maxProperties: 8
                      type: object
                    maxDistanceKm:
                      description: maxDistanceKm limits the kilometres that one trip
                        drives, charged or not. Unset is no limit.
                      type: number
                    maxDuration:
                      description: maxDuration limits a trip from departure to return,
                        waiting included. Unset is no limit.
                      maxLength: 32
                      type: string
                    maxShift:
                      description: maxShift limits a vehicle's day, from its first
                        loading or empty run to its last arrival. Unset is no limit.
                      maxLength: 32
                      type: string
                    maxStops:
                      description: maxStops limits the visits of one trip. Unset is
                        no limit.
                      format: int64
                      type: integer
                    maxTrips:
                      description: maxTrips limits the trips of one vehicle. Unset
                        is no limit.
                      format: int64
                      type: integer
                    minLoad:
                      description: minLoad is the least that each trip delivers. Unset
                        is no least.
                      type: number
                    name:
                      description: name is unique among the vehicle types.
                      maxLength: 128
                      type: string
                    openEnd:
                      description: |-
                        openEnd ends a trip with its last service, so that its distance, duration and price have no
                        leg back. Unset, trips return to the depot.
                      type: boolean
                    profile:
                      description: |-
                        profile gives the type its own roads: the matrix of that name in travel.matrices, or else a
                        routing server's profile. Unset is the roads of travel.
                      maxLength: 63
                      type: string
                    serviceFactor:
                      description: 'serviceFactor multiplies service and servicePerUnit:
                        0.8 is a fifth quicker. Unset is 1.'
                      type: number
                    speedFactor:
                      description: 'speedFactor multiplies the speeds of travel or
                        of its matrix: 0.9 is a tenth slower. Unset is 1.'
                      type: number
                    vehicles:
                      description: |-
                        vehicles is the number of vehicles, each of which may drive several trips; 0 is none today.
                        Unset is those that spec.vehicles lists, or unlimited if it lists none.
                      format: int64
                      type: integer
                    window:
                      description: |-
                        window holds the working hours: the earliest loading and the latest end of a trip. The
                        depot's window applies as well. Unset is any time.
                      properties:
                        end:
                          description: end is when the window closes; an end before
                            the start is on the next day. Unset is never.
                          maxLength: 32
                          type: string
                        start:
                          description: start is when the window opens. Unset is 00:00.
                          maxLength: 32
                          type: string
                      type: object
                  required:
                  - capacity
                  - name
                  type: object
                maxItems: 64
                type: array
                x-kubernetes-list-type: atomic
              vehicles:
                description: vehicles lists trucks one by one. A type with listed
                  vehicles has exactly those.
                items:
                  description: Vehicle is one truck of a type, with what sets it apart
                    from the others.
                  properties:
                    driver:
                      description: driver is shown on its sheets. It has no effect
                        on the routes, and a change to it starts no new run.
                      maxLength: 256
                      type: string
                    end:
                      description: end is the id of the depot or place where its day
                        ends. Unset is its start.
                      maxLength: 128
                      type: string
                    id:
                      description: id, such as a number plate, is unique among the
                        vehicles.
                      maxLength: 128
                      type: string
                    start:
                      description: start is the id of the depot or place where its
                        day begins. Unset is its type's home depot.
                      maxLength: 128
                      type: string
                    type:
                      description: type is the name of its vehicle type.
                      maxLength: 128
                      type: string
                    window:
                      description: window holds its working hours, which apply beside
                        those of its type. Unset is any time.
                      properties:
                        end:
                          description: end is when the window closes; an end before
                            the start is on the next day. Unset is never.
                          maxLength: 32
                          type: string
                        start:
                          description: start is when the window opens. Unset is 00:00.
                          maxLength: 32
                          type: string
                      type: object
                  required:
                  - id
                  - type
                  type: object
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              vehiclesFrom:
                description: vehiclesFrom takes the vehicles from a table with a row
                  for each, instead of from vehicles.
                properties:
                  columns:
                    description: columns say what the columns hold whose headers are
                      not recognised.
                    items:
                      description: Column gives the meaning of one column of a table.
                      properties:
                        field:
                          description: |-
                            field is id, name, lat, lon, location, demand, open, close, windows, service, vehicleTypes,
                            zone, maxVisits, priority, rank (1 is first), skipCost, minDelivery, servicePerUnit, pickup, site,
                            docks, category, readyAt, whole, excludedVehicleTypes, address, phone, notes, references, date,
                            status, unit, direction (delivery or pickup), from, areas, late, latePerHour, finishInWindow,
                            extraVisitCost, position, vehicles, depots, together or loads.NAME. For vehicles it is id, type, driver,
                            status, date, open, close, windows, start, end, lat, lon, location, endLat, endLon or endLocation.
                            A column to leave out has ignore.
                          maxLength: 128
                          type: string
                        header:
                          description: header is the column's header. Letter case,
                            accents and punctuation do not matter.
                          maxLength: 256
                          type: string
                      required:
                      - field
                      - header
                      type: object
                    maxItems: 256
                    type: array
                    x-kubernetes-list-type: atomic
                  configMap:
                    description: configMap is the name of the ConfigMap.
                    maxLength: 253
                    type: string
                  decimal:
                    description: |-
                      decimal is the mark before a number's decimals. Unset, a number that reads two ways, such as
                      1.234, is refused unless other numbers in its column settle it.
                    enum:
                    - point
                    - comma
                    type: string
                  key:
                    description: key is the file's key in data or binaryData.
                    maxLength: 253
                    type: string
                  sheet:
                    description: sheet is the name of the workbook's sheet. Unset
                      is the only one that has the needed columns.
                    maxLength: 128
                    type: string
                  times:
                    description: |-
                      times says how a bare number in a column of times is read: as hours (clock), as 1730 for 17:30
                      (hhmm), or as minutes from midnight. Unset, the header or the whole column decides, and a
                      column that reads two ways is refused.
                    enum:
                    - clock
                    - hhmm
                    - minutes
                    type: string
                required:
                - configMap
                - key
                type: object
            type: object
            x-kubernetes-validations:
            - message: depots and vehicleTypes are required, unless baseFrom gives
                them
              rule: has(self.baseFrom) || has(self.depots) && has(self.vehicleTypes)
          status:
            default:
              observedGeneration: -1
            description: Status is the progress of the search and the best routes
              so far.
            properties:
              autoscale:
                description: Autoscale is the operator's last choice of islands, and
                  why. Unset, spec.islands gives their number.
                properties:
                  islands:
                    description: Islands is the number that it chose.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  max:
                    description: Max is spec.autoscale.max, or the operator's cap
                      if that is lower.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  message:
                    description: Message says why.
                    type: string
                  min:
                    description: Min is spec.autoscale.min.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  searchTime:
                    description: SearchTime is how long the islands had searched by
                      then.
                    type: string
                required:
                - islands
                - max
                - message
                - min
                type: object
              completionTime:
                description: CompletionTime is when the run reached a final phase.
                format: date-time
                type: string
              conditions:
                description: |-
                  Conditions are Ready, Reconciling, Stalled, Finished and Searched. IslandsReady joins them while
                  the run needs pods, and InputsChanged and DayOver once it has finished.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              day:
                description: Day is the state of the plan's RoutingDay as the operator
                  last saw it. Unset, there is none.
                properties:
                  amendments:
                    description: Amendments apply after those of the plan.
                    items:
                      description: Amendment adds, changes or cancels one order, after
                        the plan's tables have been read.
                      properties:
                        category:
                          description: category names the kind of goods. Unset, it
                            stays as it is.
                          maxLength: 128
                          type: string
                        demand:
                          description: demand is the order's whole demand from now
                            on. With no demand and no pickup, it is cancelled.
                          type: number
                        loads:
                          additionalProperties:
                            type: number
                          description: loads measure the order in other units. Unset,
                            those that it had change in proportion.
                          maxProperties: 8
                          type: object
                        location:
                          description: location is that of a stop that is added.
                          properties:
                            lat:
                              description: lat is the latitude in degrees, from -90
                                to 90.
                              type: number
                            lon:
                              description: lon is the longitude in degrees, from -180
                                to 180.
                              type: number
                          required:
                          - lat
                          - lon
                          type: object
                        name:
                          description: name is that of a stop that is added.
                          maxLength: 256
                          type: string
                        order:
                          description: order is the id of the order. A stop that lists
                            none has one, with its own id.
                          maxLength: 128
                          type: string
                        pickup:
                          description: pickup is the order's whole pickup from now
                            on.
                          type: number
                        stop:
                          description: stop is the id of the order's stop. One that
                            the plan lacks is added.
                          maxLength: 128
                          type: string
                      required:
                      - order
                      - stop
                      type: object
                    maxItems: 10000
                    type: array
                    x-kubernetes-list-type: atomic
                  events:
                    description: Events count beside those of the plan.
                    items:
                      description: Event is something that has happened during the
                        day. It is a fact, and is never judged.
                      properties:
                        at:
                          description: at is when it happened.
                          maxLength: 32
                          type: string
                        kind:
                          description: kind is Left (the depot), Served (and left
                            a stop), Back (at the depot) or Held (where it is).
                          maxLength: 32
                          type: string
                        orders:
                          description: orders says what was handled of each order
                            that fell short of the plan, in place of quantity.
                          items:
                            description: OrderPart is what one visit handles of one
                              order.
                            properties:
                              id:
                                description: id is the id of the order.
                                maxLength: 128
                                type: string
                              pickup:
                                description: pickup is the part of the order's pickup,
                                  or of a transfer's demand, that is collected. Unset
                                  is none.
                                type: number
                              quantity:
                                description: quantity is the part of the order's demand
                                  that is delivered. Unset is none.
                                type: number
                            required:
                            - id
                            type: object
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                        quantity:
                          description: quantity is what the stop took, if that was
                            less than planned; 0 is a refusal of all. Unset is all.
                          type: number
                        stop:
                          description: stop is the id of the stop that was served.
                          maxLength: 128
                          type: string
                        trip:
                          description: trip is the id of the trip that left, served
                            or came back.
                          maxLength: 128
                          type: string
                        until:
                          description: until is when a held vehicle can go on. Unset,
                            it is out for the rest of the day.
                          maxLength: 32
                          type: string
                        vehicle:
                          description: vehicle names the vehicle that is held.
                          maxLength: 256
                          type: string
                      required:
                      - at
                      - kind
                      type: object
                    maxItems: 100000
                    type: array
                    x-kubernetes-list-type: atomic
                  lockedRoutes:
                    description: LockedRoutes are locked beside those that the plan
                      locks.
                    items:
                      maxLength: 128
                      type: string
                    maxItems: 10000
                    type: array
                    x-kubernetes-list-type: atomic
                  now:
                    description: Now is the time of the last re-plan. If the plan
                      has a now too, the later one counts.
                    maxLength: 32
                    type: string
                  refresh:
                    description: Refresh does what the plan's own refresh does.
                    maxLength: 128
                    type: string
                  search:
                    description: Search is laid over the plan's.
                    properties:
                      changeCost:
                        description: ChangeCost replaces the plan's.
                        type: number
                      round:
                        description: Round counts the searches that were asked for,
                          and is added to the plan's seed.
                        format: int32
                        maximum: 2147483647
                        minimum: 0
                        type: integer
                      timeLimit:
                        description: TimeLimit replaces the plan's.
                        maxLength: 32
                        type: string
                    type: object
                  unlockedRoutes:
                    description: UnlockedRoutes are unlocked beside those that the
                      plan unlocks.
                    items:
                      maxLength: 128
                      type: string
                    maxItems: 10000
                    type: array
                    x-kubernetes-list-type: atomic
                type: object
              fingerprint:
                description: |-
                  Fingerprint stands for the spec and the inputs that the run is known to solve. It does not depend
                  on the plan's UID, so a plan that is restored from a backup keeps its routes.
                type: string
              inputs:
                description: Inputs records what the run read from outside the spec.
                items:
                  description: Input is either a key of a ConfigMap or the roads of
                    a travel profile.
                  properties:
                    configMap:
                      description: ConfigMap is the name of a ConfigMap in the plan's
                        namespace.
                      type: string
                    key:
                      description: Key is the key that was read from ConfigMap.
                      type: string
                    profile:
                      description: Profile is the travel profile that gave the roads.
                      type: string
                    sha256:
                      description: SHA256 is the digest, in hexadecimal, of the key's
                        bytes as stored, or of the roads.
                      type: string
                  required:
                  - sha256
                  type: object
                type: array
                x-kubernetes-list-type: atomic
              islands:
                description: Islands is the number of islands running now.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              observedGeneration:
                default: -1
                description: |-
                  ObservedGeneration is the generation of the spec that this status describes; -1 until the
                  operator has seen the plan.
                format: int64
                type: integer
              phase:
                description: Phase sums up where the plan stands.
                enum:
                - Pending
                - Running
                - Suspended
                - Succeeded
                - Incomplete
                - Failed
                type: string
              previous:
                description: Previous records the routes that the run starts from.
                  Unset, it starts afresh.
                properties:
                  copied:
                    description: Copied is the result of the plan that startFrom names,
                      as it was when first read.
                    properties:
                      configMaps:
                        description: ConfigMaps hold the routes, in the form of result.routeConfigMaps.
                          This plan owns them.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      crew:
                        description: Crew is the crew of their result.
                        properties:
                          calledIn:
                            description: calledIn names those that a re-plan has given
                              work, and the first plan of the day had not.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                          stoodDown:
                            description: stoodDown names those that had a trip in
                              an earlier plan, and have none now.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      date:
                        description: Date is the date of their result.
                        type: string
                      holds:
                        description: Holds are the holds of their result.
                        items:
                          description: Event is something that has happened during
                            the day. It is a fact, and is never judged.
                          properties:
                            at:
                              description: at is when it happened.
                              maxLength: 32
                              type: string
                            kind:
                              description: kind is Left (the depot), Served (and left
                                a stop), Back (at the depot) or Held (where it is).
                              maxLength: 32
                              type: string
                            orders:
                              description: orders says what was handled of each order
                                that fell short of the plan, in place of quantity.
                              items:
                                description: OrderPart is what one visit handles of
                                  one order.
                                properties:
                                  id:
                                    description: id is the id of the order.
                                    maxLength: 128
                                    type: string
                                  pickup:
                                    description: pickup is the part of the order's
                                      pickup, or of a transfer's demand, that is collected.
                                      Unset is none.
                                    type: number
                                  quantity:
                                    description: quantity is the part of the order's
                                      demand that is delivered. Unset is none.
                                    type: number
                                required:
                                - id
                                type: object
                              maxItems: 1000
                              type: array
                              x-kubernetes-list-type: atomic
                            quantity:
                              description: quantity is what the stop took, if that
                                was less than planned; 0 is a refusal of all. Unset
                                is all.
                              type: number
                            stop:
                              description: stop is the id of the stop that was served.
                              maxLength: 128
                              type: string
                            trip:
                              description: trip is the id of the trip that left, served
                                or came back.
                              maxLength: 128
                              type: string
                            until:
                              description: until is when a held vehicle can go on.
                                Unset, it is out for the rest of the day.
                              maxLength: 32
                              type: string
                            vehicle:
                              description: vehicle names the vehicle that is held.
                              maxLength: 256
                              type: string
                          required:
                          - at
                          - kind
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      lastTripNumber:
                        description: LastTripNumber is the lastTripNumber of their
                          result.
                        format: int32
                        maximum: 2147483647
                        minimum: -2147483648
                        type: integer
                      now:
                        description: Now is the now of their result.
                        maxLength: 32
                        type: string
                      packed:
                        description: Packed holds the routes as gzipped JSON, if the
                          cluster refused a ConfigMap for them.
                        format: byte
                        type: string
                      revision:
                        description: Revision is the revision of their result.
                        format: int32
                        maximum: 2147483647
                        minimum: 0
                        type: integer
                      run:
                        description: Run is the status.run that they were the result
                          of.
                        type: string
                      startFrom:
                        description: StartFrom is the search.startFrom of that run.
                        type: string
                    required:
                    - run
                    type: object
                  own:
                    description: Own is the plan's last result before this run.
                    properties:
                      configMaps:
                        description: ConfigMaps hold the routes, in the form of result.routeConfigMaps.
                          This plan owns them.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      crew:
                        description: Crew is the crew of their result.
                        properties:
                          calledIn:
                            description: calledIn names those that a re-plan has given
                              work, and the first plan of the day had not.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                          stoodDown:
                            description: stoodDown names those that had a trip in
                              an earlier plan, and have none now.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      date:
                        description: Date is the date of their result.
                        type: string
                      holds:
                        description: Holds are the holds of their result.
                        items:
                          description: Event is something that has happened during
                            the day. It is a fact, and is never judged.
                          properties:
                            at:
                              description: at is when it happened.
                              maxLength: 32
                              type: string
                            kind:
                              description: kind is Left (the depot), Served (and left
                                a stop), Back (at the depot) or Held (where it is).
                              maxLength: 32
                              type: string
                            orders:
                              description: orders says what was handled of each order
                                that fell short of the plan, in place of quantity.
                              items:
                                description: OrderPart is what one visit handles of
                                  one order.
                                properties:
                                  id:
                                    description: id is the id of the order.
                                    maxLength: 128
                                    type: string
                                  pickup:
                                    description: pickup is the part of the order's
                                      pickup, or of a transfer's demand, that is collected.
                                      Unset is none.
                                    type: number
                                  quantity:
                                    description: quantity is the part of the order's
                                      demand that is delivered. Unset is none.
                                    type: number
                                required:
                                - id
                                type: object
                              maxItems: 1000
                              type: array
                              x-kubernetes-list-type: atomic
                            quantity:
                              description: quantity is what the stop took, if that
                                was less than planned; 0 is a refusal of all. Unset
                                is all.
                              type: number
                            stop:
                              description: stop is the id of the stop that was served.
                              maxLength: 128
                              type: string
                            trip:
                              description: trip is the id of the trip that left, served
                                or came back.
                              maxLength: 128
                              type: string
                            until:
                              description: until is when a held vehicle can go on.
                                Unset, it is out for the rest of the day.
                              maxLength: 32
                              type: string
                            vehicle:
                              description: vehicle names the vehicle that is held.
                              maxLength: 256
                              type: string
                          required:
                          - at
                          - kind
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      lastTripNumber:
                        description: LastTripNumber is the lastTripNumber of their
                          result.
                        format: int32
                        maximum: 2147483647
                        minimum: -2147483648
                        type: integer
                      now:
                        description: Now is the now of their result.
                        maxLength: 32
                        type: string
                      packed:
                        description: Packed holds the routes as gzipped JSON, if the
                          cluster refused a ConfigMap for them.
                        format: byte
                        type: string
                      revision:
                        description: Revision is the revision of their result.
                        format: int32
                        maximum: 2147483647
                        minimum: 0
                        type: integer
                      run:
                        description: Run is the status.run that they were the result
                          of.
                        type: string
                      startFrom:
                        description: StartFrom is the search.startFrom of that run.
                        type: string
                    required:
                    - run
                    type: object
                  startFrom:
                    description: StartFrom is the search.startFrom of this run.
                    type: string
                type: object
              result:
                description: Result holds the best routes so far. Every route in it
                  has passed the verifier.
                properties:
                  baselineCost:
                    description: |-
                      baselineCost is the cost of the routes made without a search: those of the Clarke-Wright savings
                      method, which the hybrid method repairs if the plan has rules that it does not know.
                    type: number
                  baselineUnservedQuantity:
                    description: baselineUnservedQuantity is the required demand that
                      the baseline leaves. Unset is none.
                    type: number
                  changeCost:
                    description: |-
                      changeCost is search.changeCost for each moved delivery, each trip with another vehicle or another order of
                      visits, and each visit that moves by over 15 minutes. It is not part of cost. Unset is none.
                    type: number
                  cost:
                    description: cost is the sum of the costs of the routes and vehicleCost,
                      taken before they are rounded.
                    type: number
                  crew:
                    description: crew names the vehicles that the day's re-plans have
                      called in or left with no work.
                    properties:
                      calledIn:
                        description: calledIn names those that a re-plan has given
                          work, and the first plan of the day had not.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      stoodDown:
                        description: stoodDown names those that had a trip in an earlier
                          plan, and have none now.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                    type: object
                  date:
                    description: date is the spec.date of these routes, so that a
                      re-plan can tell whether they are of its own day.
                    maxLength: 10
                    type: string
                  distanceKm:
                    description: distanceKm is the length of all routes, the legs
                      back to the depot and the empty runs included.
                    type: number
                  extraVisitCost:
                    description: extraVisitCost is the price of the calls after each
                      stop's first. It is not part of cost. Unset is none.
                    type: number
                  gapPercent:
                    description: gapPercent is how far cost and those penalties lie
                      above lowerBound.
                    type: number
                  history:
                    description: |-
                      history is the best cost over the time of the search, thinned to at most 100 points. The
                      first routes and the last improvement are always among them.
                    items:
                      description: CostPoint is a moment at which the search had better
                        routes than before.
                      properties:
                        cost:
                          description: cost is the cost of those routes. It can rise
                            when they deliver more, or the penalty falls.
                          type: number
                        penalty:
                          description: penalty is the price of what they skip, change,
                            serve late or visit again. Unset is none.
                          type: number
                        seconds:
                          description: seconds is how long the search had run.
                          type: number
                        unservedQuantity:
                          description: unservedQuantity is the demand that they left.
                            Unset is none.
                          type: number
                      required:
                      - cost
                      - seconds
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  holds:
                    description: holds are the day's Held events so far. The routes
                      carry the other events.
                    items:
                      description: Event is something that has happened during the
                        day. It is a fact, and is never judged.
                      properties:
                        at:
                          description: at is when it happened.
                          maxLength: 32
                          type: string
                        kind:
                          description: kind is Left (the depot), Served (and left
                            a stop), Back (at the depot) or Held (where it is).
                          maxLength: 32
                          type: string
                        orders:
                          description: orders says what was handled of each order
                            that fell short of the plan, in place of quantity.
                          items:
                            description: OrderPart is what one visit handles of one
                              order.
                            properties:
                              id:
                                description: id is the id of the order.
                                maxLength: 128
                                type: string
                              pickup:
                                description: pickup is the part of the order's pickup,
                                  or of a transfer's demand, that is collected. Unset
                                  is none.
                                type: number
                              quantity:
                                description: quantity is the part of the order's demand
                                  that is delivered. Unset is none.
                                type: number
                            required:
                            - id
                            type: object
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                        quantity:
                          description: quantity is what the stop took, if that was
                            less than planned; 0 is a refusal of all. Unset is all.
                          type: number
                        stop:
                          description: stop is the id of the stop that was served.
                          maxLength: 128
                          type: string
                        trip:
                          description: trip is the id of the trip that left, served
                            or came back.
                          maxLength: 128
                          type: string
                        until:
                          description: until is when a held vehicle can go on. Unset,
                            it is out for the rest of the day.
                          maxLength: 32
                          type: string
                        vehicle:
                          description: vehicle names the vehicle that is held.
                          maxLength: 256
                          type: string
                      required:
                      - at
                      - kind
                      type: object
                    maxItems: 100000
                    type: array
                    x-kubernetes-list-type: atomic
                  lastTripNumber:
                    description: |-
                      lastTripNumber is the highest number that a trip of this day has had, so that no re-plan gives
                      it out again. Unset, it is the highest among the ids of the routes.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  lateCost:
                    description: lateCost is the price of the visits that are late.
                      It is not part of cost. Unset is none.
                    type: number
                  lowerBound:
                    description: |-
                      lowerBound is proven: no routes that serve as much cost less, counting skipCost, changeCost,
                      lateCost and extraVisitCost beside cost. It is unset if none is known.
                    type: number
                  movedDeliveries:
                    description: |-
                      movedDeliveries counts the deliveries of the previous routes that their trips no longer bring
                      in full, although the stop still orders them. Unset is none.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  now:
                    description: now is how far the day had come, so that the next
                      re-plan knows which of these routes had left.
                    maxLength: 32
                    type: string
                  removedTrips:
                    description: removedTrips are the first 250 of the previous routes
                      that this re-plan does without.
                    items:
                      description: RemovedTrip is a previous trip that a re-plan does
                        without.
                      properties:
                        departure:
                          description: departure is when it was to leave.
                          maxLength: 32
                          type: string
                        id:
                          description: id is the id that it had.
                          type: string
                        vehicle:
                          description: vehicle is the one that had it.
                          type: string
                      required:
                      - id
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  revision:
                    description: revision is 1 for the first plan of the day, and
                      rises with each re-plan. Unset is 1.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  routeConfigMaps:
                    description: |-
                      routeConfigMaps names, in order, the ConfigMaps in the plan's namespace that hold lists too
                      large for the status. Their keys routes.json and unserved.json are JSON arrays to append, in
                      order, to routes and unserved. A key visits.json comes first, and continues the last route.
                    items:
                      type: string
                    type: array
                    x-kubernetes-list-type: atomic
                  routes:
                    description: routes are the trips, in order of departure. They
                      are unset when routeConfigMaps is set.
                    items:
                      description: Route is one trip from a depot and, unless its
                        vehicle type has openEnd, back.
                      properties:
                        breaks:
                          description: breaks are the driver's breaks and rests, in
                            order. One between two trips is listed with either.
                          items:
                            description: Window is a span of time that includes both
                              its ends.
                            properties:
                              end:
                                description: end is when the window closes; an end
                                  before the start is on the next day. Unset is never.
                                maxLength: 32
                                type: string
                              start:
                                description: start is when the window opens. Unset
                                  is 00:00.
                                maxLength: 32
                                type: string
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        broughtBack:
                          description: broughtBack lists the goods that ride back,
                            since they were cancelled or refused.
                          items:
                            description: Goods is some of one order.
                            properties:
                              order:
                                description: order is the id of the order. It is unset
                                  at a stop that lists no orders.
                                type: string
                              pickup:
                                description: pickup is how much of a pickup the stop
                                  did not hand over. Unset is none.
                                type: number
                              quantity:
                                description: quantity is how much.
                                type: number
                              stop:
                                description: stop is the id of the stop that it was
                                  meant for.
                                type: string
                            required:
                            - quantity
                            - stop
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        change:
                          description: change says how a re-plan has changed the trip.
                            Unset, its driver has nothing new to be told.
                          properties:
                            added:
                              description: added names the stops of the calls that
                                it has gained.
                              items:
                                type: string
                              type: array
                              x-kubernetes-list-type: atomic
                            altered:
                              description: altered names the stops at which it now
                                handles other goods.
                              items:
                                type: string
                              type: array
                              x-kubernetes-list-type: atomic
                            aspects:
                              description: aspects are any of vehicleType, vehicle,
                                depot, to, stops, order, quantities, pickups, times,
                                breaks and emptyRuns.
                              items:
                                description: Aspect is a way in which a trip can change.
                                type: string
                              type: array
                              x-kubernetes-list-type: atomic
                            departure:
                              description: departure is when the trip was to leave,
                                if that has changed.
                              maxLength: 32
                              type: string
                            dropped:
                              description: dropped names the stops of the calls that
                                it has lost.
                              items:
                                type: string
                              type: array
                              x-kubernetes-list-type: atomic
                            new:
                              description: new is true for a trip that the previous
                                routes lack.
                              type: boolean
                            vehicle:
                              description: vehicle is the one that had the trip, if
                                another has it now.
                              type: string
                          type: object
                        cost:
                          description: cost is the price of the trip under its vehicle
                            type's tariff.
                          type: number
                        departure:
                          description: |-
                            departure is when the vehicle leaves, loaded. A trip that depends on no other leaves at the
                            earliest time that gives it its shortest duration, or with fixedStart at the start of the shift.
                          maxLength: 32
                          type: string
                        depot:
                          description: depot is the id of the depot where the trip
                            loads.
                          type: string
                        distanceKm:
                          description: distanceKm is the length of the trip, any leg
                            back to the depot included.
                          type: number
                        emptyRuns:
                          description: emptyRuns are the vehicle's drives before or
                            after the trip. One between two trips is listed with either.
                          items:
                            description: EmptyRun is a drive with no goods, between
                              two depots or places.
                            properties:
                              arrival:
                                description: arrival is when it arrives.
                                maxLength: 32
                                type: string
                              departure:
                                description: departure is when it leaves.
                                maxLength: 32
                                type: string
                              distanceKm:
                                description: distanceKm is its length.
                                type: number
                              from:
                                description: from is the id of the depot or place
                                  that it leaves.
                                type: string
                              to:
                                description: to is the id of the one that it reaches.
                                type: string
                            required:
                            - arrival
                            - departure
                            - from
                            - to
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        id:
                          description: |-
                            id names the trip, and stays with it when the day is planned again. Unset, it is the route's
                            position in the list: T001, T002 and so on.
                          type: string
                        legLeft:
                          description: |-
                            legLeft is the share of its present leg that the vehicle has still to drive at the result's now. Unset,
                            it is not on the road.
                          type: number
                        load:
                          description: load is the quantity that leaves the depot.
                          type: number
                        loads:
                          additionalProperties:
                            type: number
                          description: loads are the sums of the visits' shares of
                            their stops' loads. One that is unset is 0.
                          type: object
                        locked:
                          description: locked is true for a trip that lockedRoutes
                            names, or named earlier in the day.
                          type: boolean
                        reported:
                          description: reported holds Left if an event gave the departure,
                            and Back if one gave the return.
                          items:
                            description: EventKind says what has happened.
                            maxLength: 32
                            type: string
                          type: array
                          x-kubernetes-list-type: atomic
                        return:
                          description: return is when the vehicle is back at the depot,
                            or with openEnd when its last service ends.
                          maxLength: 32
                          type: string
                        state:
                          description: state is Underway from the start of its loading,
                            and Done once it is back. Unset, it has not begun.
                          type: string
                        stranded:
                          description: |-
                            stranded lists the goods on a vehicle that is out for the day. Their orders are planned again, and
                            the trip's return is when it stopped.
                          items:
                            description: Goods is some of one order.
                            properties:
                              order:
                                description: order is the id of the order. It is unset
                                  at a stop that lists no orders.
                                type: string
                              pickup:
                                description: pickup is how much of a pickup the stop
                                  did not hand over. Unset is none.
                                type: number
                              quantity:
                                description: quantity is how much.
                                type: number
                              stop:
                                description: stop is the id of the stop that it was
                                  meant for.
                                type: string
                            required:
                            - quantity
                            - stop
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        to:
                          description: to is the id of the depot or place where the
                            trip ends. Unset is its depot.
                          type: string
                        vehicle:
                          description: |-
                            vehicle is the id of a listed vehicle, or a name such as truck-07. Its trips never overlap, loading included. It is
                            unset in a plan that says nothing of vehicles, loading or readyAt.
                          type: string
                        vehicleType:
                          description: vehicleType is the name of the type that drives
                            the trip.
                          type: string
                        visits:
                          description: visits are the deliveries and pickups, in driving
                            order.
                          items:
                            description: 'Visit is one call at a stop: a delivery,
                              a pickup, or both. On a trip that has begun it may be
                              neither.'
                            properties:
                              arrival:
                                description: arrival is when the vehicle reaches the
                                  stop.
                                maxLength: 32
                                type: string
                              departure:
                                description: departure is when service ends.
                                maxLength: 32
                                type: string
                              late:
                                description: late is how long after its window the
                                  visit comes. Unset, it is on time.
                                maxLength: 32
                                type: string
                              orders:
                                description: |-
                                  orders says how much of which order makes up quantity and pickup. It is unset at a stop that
                                  lists no orders.
                                items:
                                  description: OrderPart is what one visit handles
                                    of one order.
                                  properties:
                                    id:
                                      description: id is the id of the order.
                                      maxLength: 128
                                      type: string
                                    pickup:
                                      description: pickup is the part of the order's
                                        pickup, or of a transfer's demand, that is
                                        collected. Unset is none.
                                      type: number
                                    quantity:
                                      description: quantity is the part of the order's
                                        demand that is delivered. Unset is none.
                                      type: number
                                  required:
                                  - id
                                  type: object
                                type: array
                                x-kubernetes-list-type: atomic
                              pickup:
                                description: pickup is the part of the stop's pickup
                                  that this trip collects. Unset is none.
                                type: number
                              quantity:
                                description: quantity is the part of the stop's demand
                                  that this trip delivers.
                                type: number
                              refused:
                                description: refused lists what the stop did not take
                                  or hand over. It is not part of quantity and pickup.
                                items:
                                  description: Goods is some of one order.
                                  properties:
                                    order:
                                      description: order is the id of the order. It
                                        is unset at a stop that lists no orders.
                                      type: string
                                    pickup:
                                      description: pickup is how much of a pickup
                                        the stop did not hand over. Unset is none.
                                      type: number
                                    quantity:
                                      description: quantity is how much.
                                      type: number
                                    stop:
                                      description: stop is the id of the stop that
                                        it was meant for.
                                      type: string
                                  required:
                                  - quantity
                                  - stop
                                  type: object
                                type: array
                                x-kubernetes-list-type: atomic
                              reported:
                                description: reported is true if an event gave its
                                  departure.
                                type: boolean
                              start:
                                description: start is when service starts, after any
                                  wait for a window.
                                maxLength: 32
                                type: string
                              stop:
                                description: stop is the id of the stop.
                                type: string
                            required:
                            - arrival
                            - departure
                            - quantity
                            - start
                            - stop
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                      required:
                      - cost
                      - departure
                      - depot
                      - distanceKm
                      - load
                      - return
                      - vehicleType
                      - visits
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  savingPercent:
                    description: |-
                      savingPercent is how far cost lies below baselineCost. It is unset when the two leave
                      different demand unserved or skipped, and no saving is shown for routes that leave any.
                    type: number
                  skipCost:
                    description: skipCost is the sum of the skip costs of those stops.
                      It is not part of cost. Unset is none.
                    type: number
                  skippedQuantity:
                    description: skippedQuantity is the demand of the optional stops
                      that are left out. Unset is none.
                    type: number
                  trips:
                    description: trips is the number of routes.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  unserved:
                    description: unserved lists the orders that are not served in
                      full, skipped ones included.
                    items:
                      description: Unserved is demand that no route delivers, or a
                        pickup that none collects.
                      properties:
                        message:
                          description: message is the cause in a sentence.
                          type: string
                        order:
                          description: order is the id of the order. It is unset at
                            a stop that lists no orders.
                          type: string
                        pickup:
                          description: pickup is the part of the pickup that is left.
                            Unset is none.
                          type: number
                        quantity:
                          description: quantity is the part of the demand that is
                            left.
                          type: number
                        reason:
                          description: |-
                            reason is the cause in one CamelCase word, such as WindowUnreachable, or Skipped for an optional
                            stop. Later releases may add reasons.
                          type: string
                        remedy:
                          description: remedy is the cheapest change that was found
                            to serve it. Only the result of a search that has ended
                            has remedies.
                          properties:
                            changes:
                              description: changes are what the spec needs, all together.
                              items:
                                description: RemedyChange gives a new value to one
                                  field of a stop, a depot, a vehicle type or a vehicle.
                                properties:
                                  depot:
                                    description: depot is the id of a depot.
                                    type: string
                                  field:
                                    description: field is windows, window.end, docks,
                                      maxShift, maxDuration, maxTrips, count or vehicles.
                                    type: string
                                  order:
                                    description: order is the id of an order of that
                                      stop, whose own windows change too if it has
                                      any.
                                    type: string
                                  stop:
                                    description: stop is the id of a stop. Its docks
                                      are those of its whole site.
                                    type: string
                                  value:
                                    description: value is a time, a duration or a
                                      number. For windows it is one more window, such
                                      as 10:00-10:08.
                                    type: string
                                  vehicle:
                                    description: vehicle is the id of a listed vehicle
                                      of that type.
                                    type: string
                                  vehicleType:
                                    description: vehicleType is the name of a type.
                                    type: string
                                required:
                                - field
                                - value
                                type: object
                              type: array
                              x-kubernetes-list-type: atomic
                            cost:
                              description: cost is what it adds to the result's cost,
                                by the plan's own prices.
                              type: number
                            kind:
                              description: |-
                                kind is that of the first change: LaterWindow, Overtime, AnotherDock, HiredTrip or AnotherTruck. It is
                                MoreSearch if the plan needs no change.
                              type: string
                            message:
                              description: message is the remedy and its price in
                                a sentence.
                              type: string
                          required:
                          - cost
                          - kind
                          - message
                          type: object
                        stop:
                          description: stop is the id of the stop.
                          type: string
                      required:
                      - message
                      - quantity
                      - reason
                      - stop
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  unservedQuantity:
                    description: |-
                      unservedQuantity is the demand and the pickups of required stops that the routes leave. Unset
                      is none.
                    type: number
                  vehicleCost:
                    description: vehicleCost is the part of cost that comes from perVehicle,
                      perShiftHour, overtime and empty runs. Unset is none.
                    type: number
                  vehicles:
                    description: vehicles is the number of vehicles that the routes
                      name. Unset, they name none.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  warnings:
                    description: warnings are the parts of the plan and its sheets
                      that are allowed but probably not meant.
                    items:
                      maxLength: 1024
                      type: string
                    maxItems: 50
                    type: array
                    x-kubernetes-list-type: atomic
                required:
                - baselineCost
                - cost
                - distanceKm
                - trips
                type: object
              revision:
                description: Revision is the number of the revision that keeps Result.
                  It is unset until the run has finished.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              revisions:
                description: Revisions are the results of the last 20 finished runs,
                  oldest first, or of fewer if they are large.
                items:
                  description: Revision is the result of a finished run, kept with
                    the stops and the fleet that it was made for.
                  properties:
                    completionTime:
                      description: CompletionTime is when that run finished.
                      format: date-time
                      type: string
                    configMaps:
                      description: |-
                        ConfigMaps hold a gzipped result file, in order, each under the key result.json.gz. This plan
                        owns them.
                      items:
                        type: string
                      type: array
                      x-kubernetes-list-type: atomic
                    cost:
                      description: Cost is that of the result.
                      type: number
                    date:
                      description: Date is the day that was planned.
                      type: string
                    now:
                      description: Now is the time of day of a re-plan.
                      maxLength: 32
                      type: string
                    number:
                      description: Number is 1 for the plan's first.
                      format: int32
                      maximum: 2147483647
                      minimum: 1
                      type: integer
                    run:
                      description: Run is the status.run that it was the result of.
                      type: string
                    trips:
                      description: Trips is the number of its routes.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    unservedQuantity:
                      description: UnservedQuantity is the required demand that they
                        leave.
                      type: number
                  required:
                  - completionTime
                  - configMaps
                  - cost
                  - number
                  - run
                  - trips
                  type: object
                type: array
                x-kubernetes-list-type: atomic
              ring:
                description: Ring describes each island, in order. A finished plan
                  keeps the last figures.
                items:
                  description: IslandStatus describes one island since its container
                    last started.
                  properties:
                    bestCost:
                      description: BestCost is the cost of the best routes that the
                        island holds; unset until it has some.
                      type: number
                    cores:
                      description: Cores is the number of searches that the island
                        runs side by side.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    generations:
                      description: Generations is the sum over the island's cores.
                      format: int64
                      type: integer
                    migrantsReceived:
                      description: MigrantsReceived counts the solutions from other
                        islands that passed the verifier.
                      format: int64
                      type: integer
                    migrantsRejected:
                      description: MigrantsRejected counts the ones that were malformed
                        or infeasible.
                      format: int64
                      type: integer
                    migrantsSent:
                      description: MigrantsSent counts the solutions that another
                        island took from this one.
                      format: int64
                      type: integer
                    pod:
                      description: Pod is the name of the island's pod.
                      type: string
                    receivedFrom:
                      description: ReceivedFrom is the pod that the last migrants
                        came from.
                      type: string
                    sentTo:
                      description: SentTo is the DNS name that the last migrants went
                        to.
                      type: string
                    state:
                      description: State is Waiting, Searching, Done, Leaving or Unreachable.
                      type: string
                  required:
                  - pod
                  - state
                  type: object
                type: array
                x-kubernetes-list-type: atomic
              run:
                description: Run names the run that this status belongs to.
                type: string
              searchTime:
                description: SearchTime is the part of search.timeLimit that is spent.
                  It grows only while islands search.
                type: string
              selector:
                description: Selector is the label selector of the plan's pods.
                type: string
              startTime:
                description: StartTime is when the operator first saw these inputs.
                format: date-time
                type: string
              subject:
                description: Subject sums up what the run solves.
                properties:
                  date:
                    description: Date is spec.date.
                    type: string
                  dayEnd:
                    description: DayEnd is the moment from which the day is over.
                      It is unset until the run has finished.
                    format: date-time
                    type: string
                  digest:
                    description: |-
                      Digest stands for the spec with all its files read, without text for the driver and without the
                      names of ConfigMaps. It is unset if they have a mistake.
                    type: string
                  own:
                    description: Own stands for the part that the plan shares with
                      no other.
                    type: string
                  request:
                    description: Request stands for search.seed and refresh.
                    type: string
                type: object
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      scale:
        labelSelectorPath: .status.selector
        specReplicasPath: .spec.islands
        statusReplicasPath: .status.islands
      status: {}
