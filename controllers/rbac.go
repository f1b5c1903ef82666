package controllers

// Where plans live, the operator may create Secrets but never read, change or delete one. It reads
// events because a StatefulSet tells of a refused pod in no other way.
//
// +kubebuilder:rbac:groups=routing.atoll.dev,resources=routingplans,verbs=get;list;watch;delete
// +kubebuilder:rbac:groups=routing.atoll.dev,resources=routingplans/status,verbs=update
// +kubebuilder:rbac:groups=routing.atoll.dev,resources=routingdays,verbs=get;list;watch
// +kubebuilder:rbac:groups=apps,resources=statefulsets,verbs=list;watch;create;patch;delete
// +kubebuilder:rbac:groups="",resources=services,verbs=list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=secrets,verbs=create
// +kubebuilder:rbac:groups="",resources=pods;events,verbs=list;watch
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch

// In its own namespace it keeps the authority's key and elects a leader.
//
// +kubebuilder:rbac:namespace=atoll-system,groups="",resources=secrets,verbs=create
// +kubebuilder:rbac:namespace=atoll-system,groups="",resources=secrets,resourceNames=atoll-authority,verbs=get
// +kubebuilder:rbac:namespace=atoll-system,groups=coordination.k8s.io,resources=leases,verbs=create
// +kubebuilder:rbac:namespace=atoll-system,groups=coordination.k8s.io,resources=leases,resourceNames=atoll-operator,verbs=get;update
// +kubebuilder:rbac:namespace=atoll-system,groups="",resources=events,verbs=create;patch
